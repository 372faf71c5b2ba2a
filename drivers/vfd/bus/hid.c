// SPDX-License-Identifier: GPL-2.0
/* Modules on USB. A report is a size and 63 bytes, as in the GP1212A02A's datasheet, 3-1-3. */

#include <linux/hid.h>
#include <linux/module.h>
#include <linux/usb.h>

#include "../core/register.h"
#include "../modules/rows.h"

/* As a size, this can stand for a full report with more of the command to come. */
#define REPORT_SIZE		(1 + VFD_WRITE_MAX)

struct vfd_hid {
	struct vfd_bus bus;
	struct vfd *vfd;
	bool marks_continuation;
	u8 *report;		/* after a 0 for its ID. An allocation of its own, for DMA. */
};

/* There is no OUT endpoint, so reports go by SET_REPORT. */
static int vfd_hid_write(struct vfd_bus *bus, const u8 *data, size_t len, unsigned int flags)
{
	struct vfd_hid *vh = container_of(bus, struct vfd_hid, bus);
	int ret;

	vh->report[0] = 0;
	vh->report[1] = flags & VFD_CMD_MORE && vh->marks_continuation ? REPORT_SIZE : len;
	memcpy_and_pad(&vh->report[2], VFD_WRITE_MAX, data, len, 0);
	ret = hid_hw_raw_request(to_hid_device(bus->dev), 0, vh->report, 1 + REPORT_SIZE,
				 HID_OUTPUT_REPORT, HID_REQ_SET_REPORT);
	if (ret < 0)
		return ret;
	return ret < REPORT_SIZE ? -EIO : 0;
}

static const struct vfd_bus_ops vfd_hid_ops = {
	.write = vfd_hid_write,
};

static int vfd_hid_event(struct hid_device *hdev, struct hid_report *report, u8 *data, int size)
{
	struct vfd_hid *vh = hid_get_drvdata(hdev);

	if (size > 1 && data[0] <= REPORT_SIZE)
		vfd_receive(&vh->bus, &data[1], min3((int)data[0], size - 1, (int)VFD_WRITE_MAX));
	return 0;
}

static bool vfd_hid_fits(struct hid_device *hdev)
{
	struct hid_report *report = hdev->report_enum[HID_OUTPUT_REPORT].report_id_hash[0];

	return report && hid_report_len(report) == REPORT_SIZE;
}

static int vfd_hid_probe(struct hid_device *hdev, const struct hid_device_id *id)
{
	struct device *dev = &hdev->dev;
	struct vfd_config config;
	struct vfd_hid *vh;
	int ret;

	ret = hid_parse(hdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot parse the report descriptor\n");
	if (!vfd_hid_fits(hdev)) {
		hid_err(hdev, "not a display module: it has no output report of %u bytes\n",
			REPORT_SIZE);
		return -ENODEV;
	}

	vh = devm_kzalloc(dev, sizeof(*vh), GFP_KERNEL);
	if (!vh)
		return -ENOMEM;
	vh->report = devm_kzalloc(dev, 1 + REPORT_SIZE, GFP_KERNEL);
	if (!vh->report)
		return -ENOMEM;
	vfd_bus_init(&vh->bus, dev, &vfd_hid_ops, "usb");
	vh->bus.byte_ns = NSEC_PER_MSEC / VFD_WRITE_MAX;
	vh->bus.packets = true;
	vh->bus.holds_back = true;
	vh->bus.acknowledged = true;
	vh->bus.two_way = true;
	if (hid_is_usb(hdev)) {
		struct usb_device *usb = to_usb_device(dev->parent->parent);

		/* The number stays until the module is unplugged, which takes its power. */
		snprintf(vh->bus.place, VFD_PLACE_SIZE, "usb%d:%d", usb->bus->busnum, usb->devnum);
	}
	hid_set_drvdata(hdev, vh);

	ret = hid_hw_start(hdev, 0);
	if (ret)
		return ret;
	ret = hid_hw_power(hdev, PM_HINT_FULLON);
	if (ret < 0)
		goto stop;
	ret = hid_hw_open(hdev);
	if (ret)
		goto allow_sleep;
	vfd_config_init(&config, (const struct vfd_row *)id->driver_data);
	vh->marks_continuation = config.row->model->marks_continuation;
	vh->vfd = vfd_register(&vh->bus, &config, NULL);
	ret = PTR_ERR_OR_ZERO(vh->vfd);
	if (ret)
		goto close;
	return 0;

close:
	hid_hw_close(hdev);
allow_sleep:
	hid_hw_power(hdev, PM_HINT_NORMAL);
stop:
	hid_hw_stop(hdev);
	return ret;
}

static void vfd_hid_remove(struct hid_device *hdev)
{
	struct vfd_hid *vh = hid_get_drvdata(hdev);

	/* Darkening the module may take a query, whose answer the core would hold back. */
	hid_device_io_start(hdev);
	vfd_unregister(vh->vfd);
	hid_device_io_stop(hdev);
	hid_hw_close(hdev);
	hid_hw_power(hdev, PM_HINT_NORMAL);
	hid_hw_stop(hdev);
}

static const struct hid_device_id vfd_hid_ids[] = {
	VFD_USB_MODULES(VFD_HID_ID)
	{ }
};
MODULE_DEVICE_TABLE(hid, vfd_hid_ids);

static struct hid_driver vfd_hid_driver = {
	.name = "vfd-hid",
	.id_table = vfd_hid_ids,
	.probe = vfd_hid_probe,
	.remove = vfd_hid_remove,
	.raw_event = vfd_hid_event,
};
module_hid_driver(vfd_hid_driver);

MODULE_DESCRIPTION("Vacuum fluorescent display modules on USB");
MODULE_LICENSE("GPL");
