#include <string>
#include <vector>

#include "formats/language/language.h"
#include "model/errors/status.h"
#include "operations/reading.h"
#include "operations/reading/long_list.h"
#include "operations/reading/query_json.h"
#include "versioning/queries/listing.h"

namespace protean::operations {
namespace {

std::vector<std::string> Columns() {
  return {"name", "role", "parent", "instance_of", "version", "from", "until"};
}

absl::StatusOr<ListFilter> GetFilter(const Request& request) {
  ListFilter filter{.name = request.Get("name"),
                    .prefix = request.Get("prefix"),
                    .after = request.Get("after"),
                    .ancestor = request.Get("ancestor"),
                    .ever = request.Has("ever")};
  if (request.Has("pattern")) {
    if (request.Has("name")) return BadInput("give either PATTERN or --name, not both");
    filter.name = request.Get("pattern");
  }
  for (const Role role : {Role::kType, Role::kConfiguration, Role::kIndividual}) {
    if (request.Get("role") == ToText(role)) filter.role = role;
  }
  if (request.Has("parent") && request.Has("roots")) {
    return BadInput("give either --parent or --roots, not both");
  }
  if (request.Has("parent") || request.Has("roots")) filter.parent = request.Get("parent");
  if (request.Has("where")) {
    PROTEAN_ASSIGN_OR_RETURN(filter.where,
                             formats::ParseExpression(request.Get("where"), "--where"));
  }
  return filter;
}

// The search ends with the page, so `total` is known only on the last one.
absl::StatusOr<Reply> RunList(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const ListFilter filter, GetFilter(request));
  PROTEAN_ASSIGN_OR_RETURN(const Page page, GetPage(request));
  LongList<answers::ObjectRecord> list(request, Columns());
  absl::Status written;
  std::string last;
  size_t count = 0;
  bool more = false;
  PROTEAN_RETURN_IF_ERROR(ForEachObject(reading.view, reading.at, filter,
                                        [&](absl::string_view name, const Version& version) {
                                          more = count >= page.offset && !page.Contains(count);
                                          if (page.Contains(count++)) {
                                            written = list.Add(RecordOf(name, version));
                                            last = std::string(name);
                                          }
                                          return !more && written.ok();
                                        }));
  PROTEAN_RETURN_IF_ERROR(written);
  Reply reply;
  if (!more) reply.total = count;
  if (more && !last.empty()) reply.notes.push_back("there are more: go on with --after " + last);
  PROTEAN_RETURN_IF_ERROR(list.Finish(reply));
  return reply;
}

}  // namespace

Operation ListOperation() {
  return {
      .name = "list",
      .summary = "Find objects by name, role, ancestor or value",
      .route = "GET /objects",
      .parameters = WithReadParameters(WithPageParameters({
          {"pattern", Kind::kOptionalOperand, "PATTERN", "The same as --name"},
          {"name", Kind::kOption, "PATTERN",
           "Names that contain this, or match it if it has * or ?"},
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
      })),
      .run = RunList,
      .columns = Columns(),
      .answers = {TypeOf<std::vector<answers::ObjectRecord>>()}};
}

}  // namespace protean::operations
