// Internal, and moved.
#include "versioning/resolving/links.h"
