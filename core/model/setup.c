#include "model/setup.h"

#include <stdio.h>

const char *const vfd_parity_names[] = {"none", "even", "odd", NULL};
const char *const vfd_0f_reading_names[] = {"prefix", "raw", "doubled", NULL};

static bool check_baud(const vfd_setup *setup, vfd_error *error) {
  char list[96] = "";
  size_t used = 0;
  for (const int *baud = vfd_model_bauds(setup->model); *baud; baud++) {
    if (*baud == setup->baud)
      return true;
    used += (size_t)snprintf(list + used, sizeof list - used, "%s%d", used ? ", " : "", *baud);
  }
  return vfd_fail(error, VFD_MISUSE, "%s has no baud rate %d; it has %s", setup->model->name,
                  setup->baud, list);
}

// What the setup asks for and the model or interface lacks, or NULL.
static const char *missing_part(const vfd_setup *setup) {
  vfd_family family = setup->model->family;
  bool k610_buffer = (setup->model->features & VFD_HAS_A8) && setup->interface != VFD_PARALLEL;
  if (setup->parity == VFD_PARITY_EVEN && family == VFD_7806)
    return "even parity";
  if (setup->parity == VFD_PARITY_ODD && family != VFD_3900B)
    return "odd parity";
  if (setup->data_0f != VFD_0F_PREFIX && family != VFD_7806)
    return "0F prefix (option data_0f)";
  if (setup->four_bits && family != VFD_7806)
    return "4-bit bus";
  if (setup->buffer && !k610_buffer)
    return "buffer option";
  if (setup->packet && !k610_buffer && family != VFD_3900B)
    return "packet mode";
  if (setup->dma && (family != VFD_3900B || setup->interface != VFD_PARALLEL))
    return "Graphic DMA mode";
  if (setup->address != 0 && family != VFD_3900B)
    return "display address";
  return NULL;
}

bool vfd_setup_check(vfd_setup *setup, vfd_error *error) {
  const vfd_model *model = setup->model;
  const char *interface = vfd_interface_names[setup->interface];
  if (!vfd_model_has_interface(model, setup->interface))
    return vfd_fail(error, VFD_MISUSE, "%s has no %s interface", model->name, interface);
  const char *missing = missing_part(setup);
  if (missing)
    return vfd_fail(error, VFD_MISUSE, "%s has no %s on its %s interface", model->name, missing,
                    interface);
  if (setup->packet && setup->dma)
    return vfd_fail(error, VFD_MISUSE, "Graphic DMA mode has no packets");
  if (setup->ack && !setup->packet)
    return vfd_fail(error, VFD_MISUSE, "ack needs packet = true");
  if (setup->address != 0 && !setup->packet && !setup->dma)
    return vfd_fail(error, VFD_MISUSE, "address needs packet = true or dma = true");
  if (model->family == VFD_K610 && setup->packet)
    setup->buffer = setup->ack = true;
  if (setup->baud == 0)
    setup->baud = vfd_model_default_baud(model);
  return check_baud(setup, error);
}

bool vfd_setup_uses_prefix(const vfd_setup *setup) {
  return setup->model->family == VFD_7806 && setup->interface != VFD_PARALLEL;
}

vfd_time vfd_setup_byte_time(const vfd_setup *setup) {
  // The clocked interfaces' times are typical of one system call a byte. They only weigh plans.
  static const vfd_time clocked_us[] = {[VFD_SPI] = 30, [VFD_I2C] = 200, [VFD_PARALLEL] = 10};
  if (setup->interface != VFD_SERIAL)
    return clocked_us[setup->interface] * VFD_US;
  int bits = setup->parity == VFD_PARITY_NONE ? 10 : 11;
  return bits * VFD_SECOND / setup->baud;
}

int vfd_setup_capacity(const vfd_setup *setup) {
  if (setup->buffer || setup->model->family == VFD_3900B)
    return 256;
  return setup->interface == VFD_SERIAL ? 1 : 0;
}

vfd_time vfd_setup_startup_time(const vfd_setup *setup) {
  static const vfd_time ms[] = {[VFD_7806] = 8, [VFD_K610] = 30, [VFD_3900B] = 500};
  return ms[setup->model->family] * VFD_MS;
}
