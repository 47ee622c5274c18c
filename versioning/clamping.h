// Internal, and moved.
#include "versioning/resolving/clamping.h"
