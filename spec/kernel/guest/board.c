// A kernel module that stands in for a board: a GPIO chip, an SPI controller and an I2C adapter.
// Under /sys/kernel/debug/board, "log" yields what happened on them, "answers" takes the bytes
// that reads are to get, and "inputs" holds the levels of GPIO lines that nothing drives.
#include <linux/debugfs.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/kfifo.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

enum { LINES = 32, DATA_LINES = 0xFF, I2C_ADDRESS = 0x70, MOST_EVENTS = 65536 };

enum { GPIO_CHANGE, GPIO_READ, SPI_BYTE, I2C_WRITE, I2C_READ };

// For GPIO, `value` is the levels and `detail` the lines that are driven. For SPI, `detail` is the
// clock in Hz times 4, plus the mode.
struct event {
  u32 kind, value, detail, time_us;
};

static DEFINE_KFIFO(events, struct event, MOST_EVENTS);
static DEFINE_KFIFO(answers, u8, 256);
static u32 levels, driven, inputs;

static void note(u32 kind, u32 value, u32 detail) {
  kfifo_put(&events, ((struct event){kind, value, detail, ktime_to_us(ktime_get())}));
}

static u8 next_answer(void) {
  u8 answer;
  return kfifo_get(&answers, &answer) ? answer : 0;
}

static void set_lines(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits) {
  levels = (levels & ~*mask) | (*bits & *mask);
  note(GPIO_CHANGE, levels, driven);
}

static void set_line(struct gpio_chip *chip, unsigned line, int value) {
  set_lines(chip, &(unsigned long){BIT(line)}, &(unsigned long){value ? BIT(line) : 0});
}

static int get_lines(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits) {
  *bits = inputs;
  if (*mask & DATA_LINES) {
    *bits = next_answer();
    note(GPIO_READ, levels, driven);
  }
  return 0;
}

static int get_line(struct gpio_chip *chip, unsigned line) {
  return inputs >> line & 1;
}

static int make_input(struct gpio_chip *chip, unsigned line) {
  driven &= ~BIT(line);
  note(GPIO_CHANGE, levels, driven);
  return 0;
}

static int make_output(struct gpio_chip *chip, unsigned line, int value) {
  driven |= BIT(line);
  set_line(chip, line, value);
  return 0;
}

static void free_line(struct gpio_chip *chip, unsigned line) {
  make_input(chip, line);
}

static struct gpio_chip chip = {
    .label = "board",
    .base = -1,
    .ngpio = LINES,
    .set = set_line,
    .set_multiple = set_lines,
    .get = get_line,
    .get_multiple = get_lines,
    .direction_input = make_input,
    .direction_output = make_output,
    .free = free_line,
};

static int transfer_spi(struct spi_controller *controller, struct spi_device *device,
                        struct spi_transfer *transfer) {
  for (unsigned i = 0; i < transfer->len; i++) {
    note(SPI_BYTE, ((const u8 *)transfer->tx_buf)[i],
         transfer->speed_hz * 4 + (device->mode & SPI_MODE_X_MASK));
    if (transfer->rx_buf)
      ((u8 *)transfer->rx_buf)[i] = next_answer();
  }
  return 0;
}

static int transfer_i2c(struct i2c_adapter *adapter, struct i2c_msg *messages, int count) {
  for (struct i2c_msg *message = messages; message < messages + count; message++) {
    bool reads = message->flags & I2C_M_RD;
    if (message->addr != I2C_ADDRESS)
      return -ENXIO;
    for (int i = 0; i < message->len; i++) {
      if (reads)
        message->buf[i] = next_answer();
      note(reads ? I2C_READ : I2C_WRITE, message->buf[i], 0);
    }
  }
  return count;
}

static u32 i2c_abilities(struct i2c_adapter *adapter) {
  return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {.master_xfer = transfer_i2c,
                                               .functionality = i2c_abilities};
static struct i2c_adapter adapter = {.name = "board", .algo = &algorithm, .nr = 7};

static ssize_t read_log(struct file *file, char __user *to, size_t size, loff_t *at) {
  unsigned copied;
  return kfifo_to_user(&events, to, size, &copied) ?: copied;
}

static ssize_t write_answers(struct file *file, const char __user *from, size_t size, loff_t *at) {
  unsigned copied;
  kfifo_reset(&answers);
  return kfifo_from_user(&answers, from, size, &copied) ?: copied;
}

static const struct file_operations log_file = {.read = read_log};
static const struct file_operations answers_file = {.write = write_answers};

// Like the Raspberry Pi's, this controller cannot send the lowest bit first.
static int add_spi(struct device *parent) {
  struct spi_board_info taken_by_spidev = {.modalias = "dh2228fv", .max_speed_hz = 10000000};
  struct spi_controller *controller = spi_alloc_master(parent, 0);
  if (!controller)
    return -ENOMEM;
  controller->bus_num = 0;
  controller->num_chipselect = 1;
  controller->mode_bits = SPI_CPOL | SPI_CPHA;
  controller->transfer_one = transfer_spi;
  return spi_register_controller(controller)
             ?: (spi_new_device(controller, &taken_by_spidev) ? 0 : -ENODEV);
}

static int __init add_board(void) {
  struct platform_device *board = platform_device_register_simple("board", -1, NULL, 0);
  struct dentry *folder = debugfs_create_dir("board", NULL);
  if (IS_ERR(board))
    return PTR_ERR(board);
  debugfs_create_file("log", 0400, folder, NULL, &log_file);
  debugfs_create_file("answers", 0200, folder, NULL, &answers_file);
  debugfs_create_u32("inputs", 0600, folder, &inputs);
  return gpiochip_add_data(&chip, NULL) ?: i2c_add_numbered_adapter(&adapter) ?: add_spi(&board->dev);
}

module_init(add_board);
MODULE_DESCRIPTION("Buses for the kernel tests of vfd");
MODULE_LICENSE("Dual MIT/GPL");
