// What the stand-in libraries share. All of it lives in the stand-in driver.
#pragma once
#include <cstddef>
#include <functional>
#include <string>

#include "thread.h"

namespace emulator {

typedef unsigned long long Address;

// In the order of Emulator.Counter.
enum Counter {
  LAUNCHES,
  LIBRARY_CALLS,
  SYNCHRONISATIONS,
  BYTES_TO_DEVICE,
  BYTES_TO_HOST,
  ALLOCATIONS,
  LIVE_ALLOCATIONS,
  LIVE_OBJECTS,
  PEAK_BYTES,
  VIOLATIONS,
  COUNTERS
};
extern long long counters[COUNTERS];

// In the order of Emulator.Fault.
enum Fault { MEMORY, LAUNCH, CRASH, LIBRARY, COMPILER, ARITHMETIC, FAULTS };

// Counts one more chance for a fault, and tells whether it is due.
bool strikes(Fault fault);

// A call that breaks a documented rule.
struct Violation {
  std::string rule;
};

inline void require(bool holds, const char* rule) {
  if (!holds) throw Violation{rule};
}

// The statuses by which a library says what went wrong.
struct Statuses {
  int noContext, invalidValue, failed;
};

// Runs one call that needs a context. Calls run one at a time, as on one stream.
int serve(const char* name, Statuses statuses, const std::function<int()>& body);

// The storage behind so many bytes, which must lie within one live allocation.
void* storage(Address address, std::size_t bytes);

// Whether an address belongs to the device.
bool onDevice(const void* pointer);

// A number from the environment.
long long setting(const char* name, long long otherwise);

// Compiles kernel source for the host, unless that was done before. Returns the shared object's
// path, or nothing and the compiler's messages.
std::string build(const std::string& source, std::string& log);

// Runs every thread of a grid.
void run(const Entry& entry, const Address* bound, Triple grid, Triple block);

// What the stand-in NVRTC puts before the source, to make the image that the driver loads.
inline const std::string IMAGE_MARK = "emulated image for ";

}  // namespace emulator
