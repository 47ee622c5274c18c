#include <algorithm>
#include <limits>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_split.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "operations/answers/listing.h"
#include "operations/filters.h"
#include "operations/reading.h"
#include "operations/reading/long_list.h"
#include "operations/reading/query_json.h"
#include "operations/rows.h"
#include "versioning/queries/columns.h"
#include "versioning/queries/layers.h"
#include "versioning/queries/listing.h"
#include "versioning/queries/search/words.h"
#include "versioning/resolving/clamping.h"

namespace protean::operations {
namespace {

std::vector<std::string> ListColumns() {
  return {"name", "role",  "parent",      "instance_of", "version",
          "from", "until", "description", "revision"};
}

absl::StatusOr<ListFilter> GetFilter(const Repository& repository, const View& view,
                                     const Request& request) {
  ListFilter filter{.name = request.Get("name"),
                    .prefix = request.Get("prefix"),
                    .after = request.Get("after"),
                    .ancestor = std::string(view.CurrentName(request.Get("ancestor"))),
                    .ever = request.Has("ever")};
  if (request.Has("pattern")) {
    if (request.Has("name"))
      return BadInput("give either PATTERN or ", Remedy::Flag("name"), ", not both");
    filter.name = request.Get("pattern");
  }
  for (const Role role : {Role::kType, Role::kConfiguration, Role::kIndividual}) {
    if (request.Get("role") == ToText(role)) filter.role = role;
  }
  if (request.Has("parent") && request.Has("roots")) {
    return BadInput("give either ", Remedy::Flag("parent"), " or ", Remedy::Flag("roots"),
                    ", not both");
  }
  if (request.Has("parent") || request.Has("roots")) {
    filter.parent = std::string(view.CurrentName(request.Get("parent")));
  }
  PROTEAN_ASSIGN_OR_RETURN(filter.where, GetWhere(view, request));
  if (request.Get("text").empty()) return filter;
  filter.beginnings = BeginningsOf(request.Get("text"));
  filter.among.emplace();  // Nothing matches a text that has no words.
  if (!filter.beginnings.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(filter.among, repository.CandidatesWithWords(view, filter.beginnings));
  }
  return filter;
}

std::vector<std::string> GetAttributes(const Request& request) {
  std::vector<std::string> attributes;
  for (const std::string& list : request.GetAll("column")) {
    for (const absl::string_view name : absl::StrSplit(list, ',', absl::SkipEmpty())) {
      if (std::count(attributes.begin(), attributes.end(), name) == 0)
        attributes.emplace_back(name);
    }
  }
  return attributes;
}

// The objects on one page of a list.
class ObjectList {
 public:
  ObjectList(const Request& request, const Reading& reading)
      : request_(request),
        reading_(reading),
        attributes_(GetAttributes(request)),
        columns_(reading.view, attributes_) {}

  absl::Status Add(absl::string_view name, const Version& version) {
    const Instant at = ClampInto(version.effectivity, reading_.at);
    PROTEAN_ASSIGN_OR_RETURN(const Nameplate nameplate, NameplateOf(reading_.view, version, at));
    answers::ListedObject listed{RecordOf(name, version), answers::NameplateRecord::Of(nameplate)};
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Measure> values,
                             columns_.Read(listed.object.name, at));
    for (size_t i = 0; i < values.size(); ++i) {
      listed.values.emplace_back(attributes_[i], Json::Of(values[i].value));
      listed.units.emplace_back(attributes_[i], Json::TextOrNull(values[i].unit));
    }
    return list_.Add(std::move(listed));
  }

  // An attribute that is missing from one page may well be on the next.
  absl::Status Finish(bool is_whole_list, Reply& reply) {
    if (is_whole_list) PROTEAN_RETURN_IF_ERROR(columns_.CheckAttributes());
    return list_.Finish(reply);
  }

 private:
  const Request& request_;
  const Reading& reading_;
  const std::vector<std::string> attributes_;
  ColumnReader columns_;
  // A stream has only flat records, so a list with values is held whole.
  LongList<answers::ListedObject> list_{
      request_, ListColumns(),
      attributes_.empty() ? kMostRecordsHeld : std::numeric_limits<size_t>::max()};
};

// The search ends with the page, so `total` is known only on the last one.
absl::StatusOr<Reply> ListObjects(const Request& request, const Reading& reading,
                                  const ListFilter& filter) {
  PROTEAN_ASSIGN_OR_RETURN(const Page page, GetPage(request));
  ObjectList list(request, reading);
  absl::Status written;
  std::string last;
  size_t count = 0;
  bool more = false;
  PROTEAN_RETURN_IF_ERROR(ForEachObject(reading.view, reading.at, filter,
                                        [&](absl::string_view name, const Version& version) {
                                          more = count >= page.offset && !page.Contains(count);
                                          if (page.Contains(count++)) {
                                            written = list.Add(name, version);
                                            last = std::string(name);
                                          }
                                          return !more && written.ok();
                                        }));
  PROTEAN_RETURN_IF_ERROR(written);
  Reply reply;
  if (!more) reply.total = count;
  if (more && !last.empty()) reply.notes.push_back("there are more: go on with --after " + last);
  PROTEAN_RETURN_IF_ERROR(list.Finish(!more && page.offset == 0 && filter.after.empty(), reply));
  return reply;
}

// The commonest values come first, and the objects that have none last.
absl::StatusOr<Reply> CountObjects(const Request& request, const Reading& reading,
                                   const ListFilter& filter) {
  ColumnReader column(reading.view, {request.Get("count-by")});
  std::map<std::string, answers::ValueCount> by_value;
  absl::Status read;
  const auto count = [&](absl::string_view name, const Version& version) {
    const auto values = column.Read(std::string(name), ClampInto(version.effectivity, reading.at));
    read = values.status();
    if (!read.ok()) return false;
    answers::ValueCount one{Json::Of(values->front().value)};
    if (!one.value.is_null()) one.unit = values->front().unit;
    ++by_value.try_emplace(absl::StrCat(one.value.Write(), " ", one.unit), one).first->second.count;
    return true;
  };
  PROTEAN_RETURN_IF_ERROR(ForEachObject(reading.view, reading.at, filter, count));
  PROTEAN_RETURN_IF_ERROR(read);
  PROTEAN_RETURN_IF_ERROR(column.CheckAttributes());
  std::vector<answers::ValueCount> counts =
      ListOf(by_value, [](const auto& entry) { return entry.second; });
  std::stable_sort(counts.begin(), counts.end(), [](const auto& a, const auto& b) {
    return std::pair(a.value.is_null(), b.count) < std::pair(b.value.is_null(), a.count);
  });
  return ReplyWithPage(request, counts, [](const answers::ValueCount& each) { return each; });
}

// Each attribute gets a column of its own and one for its unit, as in a bill of materials.
Json ListRows(const Json& body) {
  return Json::ArrayOf(body.items(), [](const Json& record) {
    Json row = Json::Object();
    for (const auto& [key, value] : record.members()) {
      if (key != "abstract" && key != "mixin" && !value.is_object()) row.Add(key, value);
    }
    for (const auto& [attribute, value] : record["values"].members()) {
      const bool is_taken =
          std::any_of(row.members().begin(), row.members().end(),
                      [&name = attribute](const auto& member) { return member.first == name; });
      const std::string heading = is_taken ? "values." + attribute : attribute;
      row.Add(heading, value).Add(heading + "_unit", record["units"][attribute]);
    }
    return row;
  });
}

absl::StatusOr<Reply> RunList(const Repository& repository, const Request& request) {
  if (request.Has("count-by") && request.Has("column")) {
    return BadInput("give either ", Remedy::Flag("column"), " or ", Remedy::Flag("count-by"),
                    ", not both");
  }
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const ListFilter filter, GetFilter(repository, reading.view, request));
  PROTEAN_ASSIGN_OR_RETURN(Reply reply, (request.Has("count-by") ? CountObjects : ListObjects)(
                                            request, reading, filter));
  const bool has_other_columns = request.Has("count-by") || request.Has("column");
  if (has_other_columns && request.stream && IsRowFormat(request.format)) {
    PROTEAN_RETURN_IF_ERROR(WriteRows(nullptr, ListRows(JsonOf(reply)), request));
    reply.answer = {};
    reply.streamed_type = std::string(MediaTypeOfRows(request.format));
  }
  return reply;
}

}  // namespace

Operation ListOperation() {
  return {
      .name = "list",
      .summary = "Find objects by name, words, role, ancestor or value",
      .route = "GET /objects",
      .parameters = WithReadParameters(WithPageParameters({
          {"pattern", Kind::kOptionalOperand, "PATTERN", "The same as --name"},
          {"name", Kind::kOption, "PATTERN",
           "Names that contain this, or match it if it has * or ?"},
          {"text", Kind::kOption, "WORDS",
           "Each word begins a word in its name, a former name or a text value"},
          {"prefix", Kind::kOption, "TEXT", "Names that start with exactly this"},
          {.name = "role",
           .kind = Kind::kOption,
           .placeholder = "ROLE",
           .help = "Only objects of this role",
           .choices = {"type", "configuration", "individual"}},
          {"ancestor", Kind::kOption, "OBJECT", "Its subtypes, orders and units, at any distance"},
          {"parent", Kind::kOption, "OBJECT", "Only those directly under it"},
          {"roots", Kind::kFlag, "", "Only those that have no parent"},
          {"where", Kind::kOption, "EXPR", "Only those whose values make this true"},
          {"ever", Kind::kFlag, "", "Also those that are retired or not effective yet"},
          {"after", Kind::kOption, "NAME", "Start after this name"},
          {"column", Kind::kOptions, "ATTR", "Add a column with this attribute of each object"},
          {"count-by", Kind::kOption, "ATTR", "Count the objects by their value of this attribute"},
      })),
      .run = RunList,
      .columns = ListColumns(),
      .answers = {TypeOf<std::vector<answers::ListedObject>>(),
                  TypeOf<std::vector<answers::ValueCount>>()}};
}

}  // namespace protean::operations
