// SPDX-License-Identifier: GPL-2.0
/*
 * Modules on I2C: directly, or behind a PCF8574 backpack.
 *
 * Neither can be read, and both keep their state from one message to the next, so bytes are
 * gathered and cut wherever the adapter's limit falls.
 */

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "../compat.h"
#include "../core/register.h"
#include "../modules/rows.h"

/* A full screen behind a backpack fits. */
#define MESSAGE_MAX	512U

/*
 * A CP2112 declares no limit, but refuses more than 61 bytes, and silently cuts a message whose
 * length overflows a byte. So the longest messages wait until one in between has been taken.
 */
#define MESSAGE_SHORT	61U
#define MESSAGE_TRIAL	255U

/* The backpack's pins. DB4 to DB7 are P4 to P7. */
#define BACKPACK_RS	BIT(0)
#define BACKPACK_READ	BIT(1)
#define BACKPACK_E	BIT(2)

/* The longest message that real modules have been seen to take */
#define MESSAGE_PROVEN	8U

static bool long_messages;
module_param(long_messages, bool, 0644);
MODULE_PARM_DESC(long_messages, "Send a GP1212A02A more than 8 bytes in a message (default: no)");

struct vfd_i2c {
	struct vfd_bus bus;
	struct i2c_client *client;
	unsigned int limit;	/* of a message, as far as is known */
	unsigned int declared;	/* the limit that the adapter gives */
	bool heard;		/* a message has been acknowledged */
	unsigned int len;
	int rs;			/* the backpack's, or VFD_UNKNOWN with all its pins */
	u8 message[MESSAGE_MAX];
};

static struct vfd_i2c *to_vfd_i2c(struct vfd_bus *bus)
{
	return container_of(bus, struct vfd_i2c, bus);
}

static int vfd_i2c_send(struct vfd_i2c *vi, const u8 *data, unsigned int len)
{
	int ret;

	if (i2c_check_functionality(vi->client->adapter, I2C_FUNC_I2C)) {
		ret = i2c_master_send(vi->client, data, len);
		if (ret >= 0)
			ret = ret == len ? 0 : -EIO;
	} else {
		ret = i2c_smbus_write_byte(vi->client, *data);
	}

	/* The adapters of every Raspberry Pi and of many PCs report an absent address so. */
	if (ret == -EREMOTEIO && !vi->heard)
		return -ENXIO;
	vi->heard |= !ret;
	return ret;
}

static int vfd_i2c_drain(struct vfd_bus *bus)
{
	struct vfd_i2c *vi = to_vfd_i2c(bus);
	unsigned int sent = 0;
	int ret = 0;

	while (!ret && sent < vi->len) {
		unsigned int len = min(vi->len - sent, vi->limit);

		ret = vfd_i2c_send(vi, &vi->message[sent], len);
		if (len > MESSAGE_SHORT && (ret == -EINVAL || ret == -EOPNOTSUPP)) {
			vi->limit = MESSAGE_SHORT;
			ret = 0;
			continue;
		}
		if (len > MESSAGE_SHORT && !ret)
			vi->limit = vi->declared;
		sent += len;
	}
	vi->len = 0;
	if (ret)
		vi->rs = VFD_UNKNOWN;
	return ret;
}

static int vfd_i2c_put(struct vfd_i2c *vi, u8 byte)
{
	vi->message[vi->len++] = byte;
	return vi->len < vi->limit ? 0 : vfd_i2c_drain(&vi->bus);
}

static int vfd_i2c_write(struct vfd_bus *bus, const u8 *data, size_t len, unsigned int flags)
{
	struct vfd_i2c *vi = to_vfd_i2c(bus);
	int ret = 0;

	while (!ret && len--) {
		ret = vfd_i2c_put(vi, *data++);
		if (!ret && vi->len >= MESSAGE_PROVEN && !READ_ONCE(long_messages))
			ret = vfd_i2c_drain(bus);
	}
	return ret;
}

static int vfd_backpack_nibble(struct vfd_i2c *vi, u8 pins)
{
	return vfd_i2c_put(vi, pins | BACKPACK_E) ?: vfd_i2c_put(vi, pins);
}

static int vfd_backpack_write(struct vfd_bus *bus, const u8 *data, size_t len, unsigned int flags)
{
	struct vfd_i2c *vi = to_vfd_i2c(bus);
	int rs = flags & VFD_CMD_DATA ? BACKPACK_RS : 0, was = vi->rs;
	int ret = 0;

	/* All pins start high. E falls alone, so that it ends a read and not a write. */
	vi->rs = rs;
	if (was == VFD_UNKNOWN)
		ret = vfd_i2c_put(vi, (u8)~BACKPACK_E);
	/* RS has to be stable before E rises. */
	if (!ret && was != rs)
		ret = vfd_i2c_put(vi, rs);

	for (; !ret && len; len--, data++) {
		ret = vfd_backpack_nibble(vi, (*data & 0xf0) | rs);
		if (!ret && !(flags & VFD_CMD_NIBBLE))
			ret = vfd_backpack_nibble(vi, *data << 4 | rs);
	}
	return ret;
}

static const struct vfd_bus_ops vfd_i2c_ops = {
	.write = vfd_i2c_write,
	.drain = vfd_i2c_drain,
};

static const struct vfd_bus_ops vfd_backpack_ops = {
	.write = vfd_backpack_write,
	.drain = vfd_i2c_drain,
};

static unsigned int vfd_i2c_limit(struct i2c_adapter *adapter)
{
	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE);
	if (adapter->quirks && adapter->quirks->max_write_len)
		return min_t(unsigned int, adapter->quirks->max_write_len, MESSAGE_MAX);
	return MESSAGE_MAX;
}

/* i2c_get_match_data() would do this, but the 6.1 series has it only from 6.1.113. */
static const struct vfd_row *vfd_i2c_row(struct i2c_client *client)
{
	const struct i2c_device_id *id = i2c_match_id(to_i2c_driver(client->dev.driver)->id_table,
						      client);

	return id ? (const void *)id->driver_data : device_get_match_data(&client->dev);
}

static int vfd_i2c_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ;
	struct vfd_config config;
	struct vfd_i2c *vi;
	bool backpack;
	int ret;

	ret = vfd_config_read(&config, vfd_i2c_row(client), dev);
	if (ret)
		return ret;
	backpack = config.row->backpack;

	vi = devm_kzalloc(dev, sizeof(*vi), GFP_KERNEL);
	if (!vi)
		return -ENOMEM;
	vi->client = client;
	vi->rs = VFD_UNKNOWN;
	vi->declared = vfd_i2c_limit(client->adapter);
	vi->limit = min(vi->declared, MESSAGE_TRIAL);
	if (!vi->limit)
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot write plain bytes\n");

	/* Two bytes of nine clocks: address and data, or from one strobe to the next. */
	device_property_read_u32(&client->adapter->dev, "clock-frequency", &hz);
	vfd_bus_init(&vi->bus, dev, backpack ? &vfd_backpack_ops : &vfd_i2c_ops, "i2c");
	vi->bus.byte_ns = 18 * (NSEC_PER_SEC / clamp(hz, 1000U, 5000000U));
	vi->bus.gathers = true;
	vi->bus.messages = !backpack;
	vi->bus.acknowledged = true;
	vi->bus.four_bit = backpack;
	ret = devm_vfd_power_on(dev);
	if (ret)
		return ret;
	return devm_vfd_register(&vi->bus, &config);
}

static const struct of_device_id vfd_i2c_of_ids[] = {
	VFD_MODULES(VFD_I2C_OF_ID)
	{ }
};
MODULE_DEVICE_TABLE(of, vfd_i2c_of_ids);

static const struct i2c_device_id vfd_i2c_ids[] = {
	VFD_MODULES(VFD_I2C_ID)
	{ }
};
MODULE_DEVICE_TABLE(i2c, vfd_i2c_ids);

static struct i2c_driver vfd_i2c_driver = {
	.driver = {
		.name = "vfd-i2c",
		.of_match_table = vfd_i2c_of_ids,
	},
	.vfd_i2c_probe_member = vfd_i2c_probe,
	.id_table = vfd_i2c_ids,
};
module_i2c_driver(vfd_i2c_driver);

MODULE_DESCRIPTION("Vacuum fluorescent display modules on I2C");
MODULE_LICENSE("GPL");
