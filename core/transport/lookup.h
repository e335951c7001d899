// Finds a server's addresses without blocking: a name server may take half a minute to answer.
#ifndef VFD_TRANSPORT_LOOKUP_H
#define VFD_TRANSPORT_LOOKUP_H

#include <netinet/in.h>

#include "base/error.h"

enum { VFD_MOST_ADDRESSES = 8 };

typedef union {
  struct sockaddr any;
  struct sockaddr_in v4;
  struct sockaddr_in6 v6;
} vfd_address;

typedef struct {
  int status; // As getaddrinfo returns it.
  int count;
  vfd_address addresses[VFD_MOST_ADDRESSES];
} vfd_lookup;

// Returns a non-blocking descriptor from which one vfd_lookup can be read once it is known, or -1.
// Closing the descriptor gives the search up.
int vfd_lookup_start(const char *host, int port, vfd_error *error);

#endif
