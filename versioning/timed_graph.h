// Internal, and moved.
#include "versioning/commits/timed_graph.h"
