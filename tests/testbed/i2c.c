// SPDX-License-Identifier: GPL-2.0
/* An I2C adapter with one device on it. A message takes as long as it would on the wire. */
#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>

#include "testbed.h"

#define CLOCKS_PER_BYTE		9
#define CLOCKS_START_STOP	2

struct bed_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 id;
	u32 address;
	u32 hz;
	u32 functionality;
	u32 absent_error;	/* the errno for an address that does not answer */
	u32 hidden_limit;	/* of a message, which no quirk declares; or 0 */
	bool absent;
	atomic_t nak_after;	/* bytes until one is refused; negative for never */
	u8 latch;		/* the last byte written, which a PCF8574 reads back */
};

static int bed_i2c_message(struct bed_i2c *bus, u16 address, bool read, u8 *data, int size)
{
	int left = atomic_read(&bus->nak_after);
	ktime_t start = ktime_get();
	int ret = 0;
	u64 clocks;

	if (address != bus->address || READ_ONCE(bus->absent))
		return -bus->absent_error;

	/* As in hid-cp2112, which keeps the length in a byte. */
	if (bus->hidden_limit) {
		size = (u8)size;
		if (size > bus->hidden_limit)
			return -EINVAL;
	}

	if (read) {
		memset(data, bus->latch, size);
		bed_log(bus->id, BED_READ, start, NULL, 0);
	} else {
		if (left >= 0) {
			atomic_set(&bus->nak_after, left - size);
			if (left < size) {
				size = left;
				ret = -EREMOTEIO;
			}
		}
		if (size)
			bus->latch = data[size - 1];
		bed_log(bus->id, BED_MESSAGE, start, data, size);
	}
	clocks = (size + 1) * CLOCKS_PER_BYTE + CLOCKS_START_STOP;
	bed_sleep_until(ktime_add_ns(start, div_u64(clocks * NSEC_PER_SEC, bus->hz)));
	return ret;
}

static int bed_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct bed_i2c *bus = i2c_get_adapdata(adapter);

	for (struct i2c_msg *m = messages; m < messages + count; m++) {
		int ret = bed_i2c_message(bus, m->addr, m->flags & I2C_M_RD, m->buf, m->len);

		if (ret)
			return ret;
	}
	return count;
}

static int bed_i2c_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			      char direction, u8 command, int protocol, union i2c_smbus_data *data)
{
	struct bed_i2c *bus = i2c_get_adapdata(adapter);
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	int size = 1;

	if (direction == I2C_SMBUS_READ) {
		if (protocol != I2C_SMBUS_BYTE)
			return -EOPNOTSUPP;
		return bed_i2c_message(bus, address, true, &data->byte, 1);
	}

	if (protocol == I2C_SMBUS_BYTE_DATA &&
	    bus->functionality & I2C_FUNC_SMBUS_WRITE_BYTE_DATA) {
		bytes[size++] = data->byte;
	} else if (protocol == I2C_SMBUS_I2C_BLOCK_DATA &&
		   bus->functionality & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) {
		if (!data->block[0] || data->block[0] > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		memcpy(bytes + 1, data->block + 1, data->block[0]);
		size += data->block[0];
	} else if (protocol != I2C_SMBUS_BYTE) {
		return -EOPNOTSUPP;
	}
	return bed_i2c_message(bus, address, false, bytes, size);
}

static u32 bed_i2c_functionality(struct i2c_adapter *adapter)
{
	struct bed_i2c *bus = i2c_get_adapdata(adapter);

	return bus->functionality;
}

static const struct i2c_algorithm bed_i2c_plain = {
	.xfer = bed_i2c_xfer,
	.functionality = bed_i2c_functionality,
};

static const struct i2c_algorithm bed_i2c_smbus = {
	.smbus_xfer = bed_i2c_smbus_xfer,
	.functionality = bed_i2c_functionality,
};

static int bed_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct bed_i2c *bus;
	struct dentry *dir;
	u32 max_write = 0;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;
	if (device_property_read_u32(dev, "vfd-test,address", &bus->address) ||
	    device_property_read_u32(dev, "clock-frequency", &bus->hz) || !bus->hz)
		return -EINVAL;
	dir = bed_enrol(dev, &bus->id);
	if (IS_ERR(dir))
		return PTR_ERR(dir);

	bus->functionality = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	device_property_read_u32(dev, "vfd-test,functionality", &bus->functionality);
	device_property_read_u32(dev, "vfd-test,max-write-len", &max_write);
	bus->quirks.max_write_len = max_write;
	device_property_read_u32(dev, "vfd-test,hidden-limit", &bus->hidden_limit);
	bus->absent_error = ENXIO;
	device_property_read_u32(dev, "vfd-test,absent-error", &bus->absent_error);
	bus->latch = 0xff;
	atomic_set(&bus->nak_after, -1);
	debugfs_create_bool("absent", 0600, dir, &bus->absent);
	debugfs_create_atomic_t("nak_after", 0600, dir, &bus->nak_after);

	strscpy(bus->adapter.name, dev_name(dev));
	bus->adapter.algo = bus->functionality & I2C_FUNC_I2C ? &bed_i2c_plain : &bed_i2c_smbus;
	bus->adapter.quirks = max_write ? &bus->quirks : NULL;
	bus->adapter.dev.parent = dev;
	device_set_node(&bus->adapter.dev, dev_fwnode(dev));
	i2c_set_adapdata(&bus->adapter, bus);
	return devm_i2c_add_adapter(dev, &bus->adapter);
}

static const struct of_device_id bed_i2c_match[] = {
	{ .compatible = "vfd-test,i2c" },
	{ }
};

struct platform_driver bed_i2c_driver = {
	.probe = bed_i2c_probe,
	.driver = {
		.name = "vfd-testbed-i2c",
		.of_match_table = bed_i2c_match,
		.suppress_bind_attrs = true,
	},
};
