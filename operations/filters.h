#ifndef PROTEAN_OPERATIONS_FILTERS_H_
#define PROTEAN_OPERATIONS_FILTERS_H_

#include "absl/status/statusor.h"
#include "formats/language/language.h"
#include "model/errors/status.h"
#include "operations/operation.h"
#include "versioning/naming/former_names.h"

namespace protean::operations {

// The argument `where` as an unbound condition; absent if there is none.
inline absl::StatusOr<Expression> GetWhere(const View& view, const Request& request) {
  if (!request.Has("where")) return Expression();
  PROTEAN_ASSIGN_OR_RETURN(const Expression where,
                           formats::ParseExpression(request.Get("where"), "--where"));
  return protean::WithPresentNames(view, where);
}

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_FILTERS_H_
