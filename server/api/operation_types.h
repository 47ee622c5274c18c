#ifndef PROTEAN_SERVER_API_OPERATION_TYPES_H_
#define PROTEAN_SERVER_API_OPERATION_TYPES_H_

// The types of the operations layer that the API speaks in, under their short names.

#include "operations/operation.h"
#include "operations/tokens.h"

namespace protean::server {

using formats::Json;
using operations::Access;
using operations::Kind;
using operations::Operation;
using operations::Parameter;
using operations::Reply;
using operations::Request;
using operations::Token;

}  // namespace protean::server

#endif  // PROTEAN_SERVER_API_OPERATION_TYPES_H_
