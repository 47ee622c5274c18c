#ifndef PROTEAN_FORMATS_BUNDLE_SERVICE_TEXT_H_
#define PROTEAN_FORMATS_BUNDLE_SERVICE_TEXT_H_

// A service record in a bundle, after the word `service`:
//
//   event "overhaul" by "Ana" because "WO-77" on "P-1" { replace "motor" "M-2"; lot "Seal" "L9" }

#include <string>

#include "formats/language/token_reader.h"
#include "model/service_record.h"

namespace protean::formats::bundle {

std::string ServiceText(const ServiceRecord& service);
ServiceRecord TakeService(TokenReader& in);

}  // namespace protean::formats::bundle

#endif  // PROTEAN_FORMATS_BUNDLE_SERVICE_TEXT_H_
