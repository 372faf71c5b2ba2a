// SPDX-License-Identifier: GPL-2.0
/* A GPIO chip that logs each change of its outputs, and plays a module's BUSY line. */
#include <linux/debugfs.h>
#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>
#include <linux/spinlock.h>

#include "testbed.h"

/* Lines 0 to 7 are the data bus. */
enum {
	PIN_WR = 8, PIN_E, PIN_RS, PIN_RW, PIN_RD, PIN_CS, PIN_RESET, PIN_VCC, PIN_BUSY,
	PIN_FILAMENT, PINS
};

#define PULLED_UP	(BIT(PIN_WR) | BIT(PIN_RD) | BIT(PIN_CS) | BIT(PIN_RESET))

/* Behind PCIe, writes with no read between them can arrive this close, unless made far apart. */
#define PACKED_NS	200
#define FAR_APART_NS	20000

struct bed_gpio {
	struct gpio_chip chip;
	u32 id;
	bool busy_low;		/* BUSY is low while the module is busy */
	bool packs;		/* it packs writes, as that of a Raspberry Pi 5 does */
	u32 lag_ns;		/* from a byte until BUSY shows it */
	spinlock_t lock;	/* guards all that follows */
	u32 levels;
	u32 outputs;
	u32 stuck;
	u64 busy_ns;
	ktime_t busy_from, busy_until;
	ktime_t posted_at;	/* when the last write was made, unless a read has followed */
	ktime_t arrived_at;	/* when it reached the lines */
	ktime_t read_at;	/* when BUSY was last read */
	u64 least_gap_ns;	/* from there to the next change of a line */
};

static void bed_gpio_raise_busy(struct bed_gpio *gpio, ktime_t time)
{
	u64 length = READ_ONCE(gpio->busy_ns);

	if (!length)
		return;
	if (ktime_after(time, gpio->busy_until))
		gpio->busy_from = ktime_add_ns(time, gpio->lag_ns);
	length += gpio->lag_ns;
	gpio->busy_until = ktime_add_ns(time, length);
	bed_log(gpio->id, BED_BUSY, time, &length, sizeof(length));
}

void bed_gpio_byte(struct bed_gpio *gpio, ktime_t time)
{
	guard(spinlock_irqsave)(&gpio->lock);
	bed_gpio_raise_busy(gpio, time);
}

static void bed_gpio_log(struct bed_gpio *gpio, ktime_t time)
{
	const u32 state[] = { gpio->levels, gpio->outputs };

	bed_log(gpio->id, BED_LEVELS, time, state, sizeof(state));
}

static void bed_gpio_change(struct bed_gpio *gpio, u32 mask, u32 bits)
{
	ktime_t now;
	u32 changed;

	might_sleep_if(gpio->chip.can_sleep);
	guard(spinlock_irqsave)(&gpio->lock);
	changed = (gpio->levels ^ bits) & mask;
	if (!changed && !(mask & ~gpio->outputs))
		return;
	gpio->outputs |= mask;
	now = ktime_get();
	gpio->least_gap_ns = min_t(u64, gpio->least_gap_ns, now - gpio->read_at);
	gpio->levels ^= changed;
	if (gpio->packs && now - gpio->posted_at < FAR_APART_NS)
		gpio->arrived_at += PACKED_NS;
	else
		gpio->arrived_at = now;
	bed_gpio_log(gpio, gpio->arrived_at);
	gpio->posted_at = now;
	if (changed & gpio->levels & BIT(PIN_WR))
		bed_gpio_raise_busy(gpio, now);
}

static void bed_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	bed_gpio_change(gpiochip_get_data(chip), *mask, *bits);
}

static void bed_gpio_set(struct gpio_chip *chip, unsigned int pin, int level)
{
	bed_gpio_change(gpiochip_get_data(chip), BIT(pin), level ? BIT(pin) : 0);
}

static int bed_gpio_get(struct gpio_chip *chip, unsigned int pin)
{
	struct bed_gpio *gpio = gpiochip_get_data(chip);
	ktime_t now;
	bool busy;

	might_sleep_if(chip->can_sleep);
	guard(spinlock_irqsave)(&gpio->lock);
	gpio->posted_at = 0;
	if (pin != PIN_BUSY)
		return !!(gpio->levels & BIT(pin));
	now = ktime_get();
	gpio->read_at = now;
	busy = gpio->stuck || (now >= gpio->busy_from && now < gpio->busy_until);
	return busy != gpio->busy_low;
}

static int bed_gpio_direction_output(struct gpio_chip *chip, unsigned int pin, int level)
{
	if (pin == PIN_BUSY)
		return -EINVAL;
	bed_gpio_set(chip, pin, level);
	return 0;
}

static int bed_gpio_direction_input(struct gpio_chip *chip, unsigned int pin)
{
	struct bed_gpio *gpio = gpiochip_get_data(chip);

	guard(spinlock_irqsave)(&gpio->lock);
	gpio->outputs &= ~BIT(pin);
	bed_gpio_log(gpio, ktime_get());
	return 0;
}

static int bed_gpio_get_direction(struct gpio_chip *chip, unsigned int pin)
{
	struct bed_gpio *gpio = gpiochip_get_data(chip);

	guard(spinlock_irqsave)(&gpio->lock);
	return gpio->outputs & BIT(pin) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int bed_gpio_stick(void *data, u64 stuck)
{
	struct bed_gpio *gpio = data;

	guard(spinlock_irqsave)(&gpio->lock);
	gpio->stuck = stuck;
	bed_log(gpio->id, BED_STUCK, ktime_get(), &gpio->stuck, sizeof(gpio->stuck));
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(bed_gpio_stuck_fops, NULL, bed_gpio_stick, "%llu\n");

static int bed_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct bed_gpio *gpio;
	struct dentry *dir;
	u32 busy_ns = 0;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;
	dir = bed_enrol(dev, &gpio->id);
	if (IS_ERR(dir))
		return PTR_ERR(dir);

	spin_lock_init(&gpio->lock);
	device_property_read_u32(dev, "vfd-test,busy-ns", &busy_ns);
	gpio->busy_ns = busy_ns;
	gpio->packs = device_property_read_bool(dev, "vfd-test,packs");
	gpio->busy_low = device_property_read_bool(dev, "vfd-test,busy-low");
	device_property_read_u32(dev, "vfd-test,busy-lag-ns", &gpio->lag_ns);
	gpio->levels = PULLED_UP;
	gpio->chip = (struct gpio_chip) {
		.label = dev_name(dev),
		.parent = dev,
		.base = -1,
		.ngpio = PINS,
		.can_sleep = device_property_read_bool(dev, "vfd-test,sleeping"),
		.get = bed_gpio_get,
		.set = bed_gpio_set,
		.set_multiple = bed_gpio_set_multiple,
		.get_direction = bed_gpio_get_direction,
		.direction_input = bed_gpio_direction_input,
		.direction_output = bed_gpio_direction_output,
	};
	debugfs_create_u64("busy_ns", 0600, dir, &gpio->busy_ns);
	debugfs_create_u64("least_gap_ns", 0600, dir, &gpio->least_gap_ns);
	debugfs_create_bool("busy_low", 0600, dir, &gpio->busy_low);
	debugfs_create_u32("lag_ns", 0600, dir, &gpio->lag_ns);
	debugfs_create_file_unsafe("stuck", 0200, dir, gpio, &bed_gpio_stuck_fops);
	bed_gpio_log(gpio, ktime_get());
	platform_set_drvdata(pdev, gpio);
	return devm_gpiochip_add_data(dev, &gpio->chip, gpio);
}

static const struct of_device_id bed_gpio_match[] = {
	{ .compatible = "vfd-test,gpio" },
	{ }
};

struct platform_driver bed_gpio_driver = {
	.probe = bed_gpio_probe,
	.driver = {
		.name = "vfd-testbed-gpio",
		.of_match_table = bed_gpio_match,
		.suppress_bind_attrs = true,
	},
};
