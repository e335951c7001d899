// For "did you mean" hints.
#ifndef VFD_BASE_SPELLING_H
#define VFD_BASE_SPELLING_H

// The number of letters to add, drop or change to get from one word to the other, ignoring case.
// Only the first 48 letters count.
int vfd_spelling_distance(const char *a, const char *b);

#endif
