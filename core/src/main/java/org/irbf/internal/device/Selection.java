package org.irbf.internal.device;

import java.util.List;

/**
 * The device that a job runs on.
 *
 * @param reason why this one
 * @param warnings what the user should know of the choice, such as a fallback to a slower device
 */
public record Selection(Device device, String reason, List<String> warnings) {}
