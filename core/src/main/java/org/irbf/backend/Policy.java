package org.irbf.backend;

import java.util.List;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Resource;
import org.irbf.internal.device.Selection;
import org.irbf.internal.device.Workload;

/** How a back end finds the device for a job. It owns the devices that it hands out. */
interface Policy extends Resource {
  Selection select(Workload workload);

  /** A choice, which says so if it is an emulator. */
  static Selection selection(Device device, String reason) {
    return device.isEmulated()
        ? new Selection(
            device,
            reason + "; " + device.description(),
            List.of(
                "the "
                    + device.name()
                    + " back end ran on an emulator, so its times say nothing of a GPU"))
        : new Selection(device, reason, List.of());
  }

  /** One device for every job. */
  record Fixed(Selection selection) implements Policy {
    @Override
    public Selection select(Workload workload) {
      return selection;
    }

    @Override
    public void close() {
      selection.device().close();
    }
  }
}
