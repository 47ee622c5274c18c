#include "server/http/url.h"

#include <boost/url/encode.hpp>
#include <boost/url/grammar/lut_chars.hpp>
#include <boost/url/parse.hpp>
#include <boost/url/parse_query.hpp>
#include <boost/url/pct_string_view.hpp>
#include <boost/url/rfc/pchars.hpp>
#include <boost/url/rfc/unreserved_chars.hpp>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "absl/strings/strip.h"
#include "model/errors/status.h"

namespace protean::server {
namespace {

namespace urls = boost::urls;

uint16_t UsualPort(bool secure) { return secure ? 443 : 80; }

urls::string_view ToBoost(absl::string_view text) { return {text.data(), text.size()}; }

absl::Status BadEscape(absl::string_view text) {
  return BadInput("'", text, "' is not percent-encoded\nhint: write a % as %25");
}

}  // namespace

absl::StatusOr<Url> Url::Parse(absl::string_view text) {
  if (absl::StrContains(text, '@')) {
    return BadInput("a server's address holds no password\nhint: put the token in $PROTEAN_TOKEN");
  }
  const auto parsed = urls::parse_uri(ToBoost(text));
  const bool secure = parsed && parsed->scheme_id() == urls::scheme::https;
  if (!parsed || (!secure && parsed->scheme_id() != urls::scheme::http) ||
      parsed->encoded_host().empty() || parsed->has_query() || parsed->has_fragment() ||
      (parsed->has_port() && parsed->port_number() == 0)) {
    return BadInput("'", text, "' is not a server's address\nhint: write it as http://HOST:PORT");
  }
  const urls::string_view host = parsed->encoded_host_address();
  const urls::string_view path = parsed->encoded_path();
  return Url{secure, absl::AsciiStrToLower(absl::string_view(host.data(), host.size())),
             parsed->has_port() ? parsed->port_number() : UsualPort(secure),
             std::string(absl::StripSuffix({path.data(), path.size()}, "/"))};
}

std::string Url::authority() const {
  const std::string name = absl::StrContains(host, ':') ? "[" + host + "]" : host;
  return port == UsualPort(secure) ? name : absl::StrCat(name, ":", port);
}

std::string Url::origin() const { return (secure ? "https://" : "http://") + authority(); }

std::string PercentEncode(absl::string_view text) {
  return urls::encode(ToBoost(text), urls::unreserved_chars);
}

absl::StatusOr<std::string> PercentDecode(absl::string_view text) {
  const auto encoded = urls::make_pct_string_view(ToBoost(text));
  if (!encoded) return BadEscape(text);
  return encoded->decode();
}

absl::StatusOr<Fields> ParseQuery(absl::string_view query) {
  // Browsers and people leave characters such as > and | as they are, which the grammar forbids.
  static constexpr auto kLeftAlone = urls::pchars + urls::grammar::lut_chars("/?%");
  const std::string strict = urls::encode(ToBoost(query), kLeftAlone);
  const auto parameters = urls::parse_query(strict);
  if (!parameters) return BadEscape(query);
  urls::encoding_opts as_form;
  as_form.space_as_plus = true;
  Fields fields;
  for (const urls::param_pct_view parameter : *parameters) {
    if (parameter.key.empty() && !parameter.has_value) continue;
    fields.emplace_back(parameter.key.decode(as_form), parameter.value.decode(as_form));
  }
  return fields;
}

std::string WriteQuery(const Fields& fields) {
  return absl::StrJoin(fields, "&", [](std::string* out, const auto& field) {
    absl::StrAppend(out, PercentEncode(field.first), "=", PercentEncode(field.second));
  });
}

}  // namespace protean::server
