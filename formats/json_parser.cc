// The one file that includes nlohmann-json, which is slow to compile.

#include "formats/json_parser.h"

#include <limits>
#include <nlohmann/json.hpp>

#include "model/errors/status.h"

namespace protean::formats {
namespace {

constexpr size_t kMaxDepth = 200;

// Builds a Json from the library's events, which give numbers as they were written.
class Builder : public nlohmann::json_sax<nlohmann::json> {
 public:
  explicit Builder(size_t most_values) : most_values_(most_values) {}

  bool null() override { return Put({}); }
  bool boolean(bool truth) override { return Put(truth); }
  bool number_integer(int64_t integer) override { return Put(integer); }
  bool number_unsigned(uint64_t integer) override { return PutNumber(std::to_string(integer)); }
  bool number_float(double, const std::string& text) override { return PutNumber(text); }
  bool string(std::string& text) override { return Put(std::move(text)); }
  bool binary(binary_t&) override { return false; }
  bool start_object(size_t) override { return Open(Json::Object()); }
  bool start_array(size_t) override { return Open({}); }
  bool end_object() override { return Close(); }
  bool end_array() override { return Close(); }

  bool key(std::string& text) override {
    open_.back().key = std::move(text);
    return true;
  }

  bool parse_error(size_t, const std::string&, const nlohmann::json::exception& error) override {
    const absl::string_view what = error.what();
    return Fail(what.substr(what.find(' ') + 1));
  }

  absl::StatusOr<Json> Result() && {
    if (values_ > most_values_) {
      return absl::OutOfRangeError(absl::StrCat("it has more than ", most_values_, " values"));
    }
    if (!problem_.empty()) return BadInput("not valid JSON: ", problem_);
    return std::move(result_);
  }

 private:
  struct Container {
    Json object;  // Null for an array.
    std::string key;
    Json::Items items;
  };

  bool Fail(absl::string_view problem) {
    problem_ = std::string(problem);
    return false;
  }

  bool Put(Json value) {
    if (++values_ > most_values_) return false;
    if (open_.empty()) {
      result_ = std::move(value);
    } else if (Container& top = open_.back(); top.object.is_object()) {
      top.object.Add(top.key, std::move(value));
    } else {
      top.items.push_back(std::move(value));
    }
    return true;
  }

  bool PutNumber(const std::string& text) {
    const std::optional<Number> number = Number::Parse(text);
    return number ? Put(*number) : Fail("a number is too long");
  }

  bool Open(Json object) {
    open_.push_back({std::move(object)});
    return open_.size() <= kMaxDepth || Fail(absl::StrCat("it nests deeper than ", kMaxDepth));
  }

  bool Close() {
    Container top = std::move(open_.back());
    open_.pop_back();
    return Put(top.object.is_object() ? std::move(top.object) : Json(std::move(top.items)));
  }

  const size_t most_values_;
  size_t values_ = 0;
  std::vector<Container> open_;
  Json result_;
  std::string problem_;
};

}  // namespace

absl::StatusOr<Json> Json::Parse(absl::string_view text) {
  return ParseJson(text, std::numeric_limits<size_t>::max());
}

absl::StatusOr<Json> ParseJson(absl::string_view text, size_t most_values) {
  Builder builder(most_values);
  nlohmann::json::sax_parse(text.begin(), text.end(), &builder);
  return std::move(builder).Result();
}

}  // namespace protean::formats
