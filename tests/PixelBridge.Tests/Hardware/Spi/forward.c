// Stands in for libc under System.Device.Gpio, and passes its device calls to FakeSpidev.
#include <errno.h>

enum { OPEN, IOCTL, CLOSE };

static int (*kernel)(int call, int descriptor, unsigned request, const void *argument);

void connect_kernel(void *handler) { kernel = handler; }

static int result_of(int result) {
  if (result >= 0) return result;
  errno = -result;
  return -1;
}

int open(const char *path, int flags) { return result_of(kernel(OPEN, -1, flags, path)); }

int ioctl(int descriptor, unsigned request, void *argument) { return result_of(kernel(IOCTL, descriptor, request, argument)); }

int close(int descriptor) { return result_of(kernel(CLOSE, descriptor, 0, 0)); }
