#include "operations/writing/saved_readings.h"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <system_error>
#include <utility>

#include "absl/strings/escaping.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "formats/tables/sheet.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "model/notation/notation.h"
#include "model/runtime/random_name.h"
#include "operations/schema/answer.h"

namespace protean::operations {
namespace {

using answers::SavedReading;

constexpr size_t kLongestReadingName = 100;
constexpr absl::string_view kReadingArguments =
    "as column tables sheet encoding separator no-header decimal dates end empty-parent "
    "empty-quantity only except outline add-copies rows serials-by-type keep-parent";

std::string FolderOfReadings(const std::string& folder) { return folder + "/readings"; }

// In hexadecimal, since a name may hold any character.
std::string FileOfReading(const std::string& folder, const std::string& name) {
  return absl::StrCat(FolderOfReadings(folder), "/", absl::BytesToHexString(name), ".json");
}

std::string HeaderFor(const std::string& column, const formats::ImportReport& report) {
  const auto count_headed = [&](const std::string& header) {
    return std::count_if(report.columns.begin(), report.columns.end(),
                         [&](const auto& other) { return other.header == header; });
  };
  for (const formats::ImportReport::Column& known : report.columns) {
    if (known.letter != column || count_headed(column) > 0) continue;
    if (count_headed(known.header) == 1 && !absl::StrContains(known.header, '='))
      return known.header;
  }
  return column;
}

// Two arguments are on one matter if this is the same: `sheet`, or `column part`.
std::string MatterOf(const std::string& name, const std::string& value) {
  const std::string key = value.substr(0, value.find('='));
  const bool repeats = name == "except" || (name == "column" && (key == "note" || key == "ignore"));
  return name == "column" || name == "only" || repeats
             ? absl::StrCat(name, " ", repeats ? value : key)
             : name;
}

}  // namespace

absl::StatusOr<std::vector<SavedReading>> ListReadings(const std::string& folder) {
  std::vector<SavedReading> readings;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(FolderOfReadings(folder), error), end;
       !error && entry != end; entry.increment(error)) {
    if (entry->path().extension() != ".json") continue;
    std::ifstream file(entry->path());
    const absl::StatusOr<Json> json =
        Json::Parse(std::string(std::istreambuf_iterator<char>(file), {}));
    if (!json.ok() || !json->is_object()) {
      return RepositoryFailed(entry->path().string(),
                              " is damaged\nhint: delete it, and save the reading again");
    }
    readings.push_back(answers::FromJson<SavedReading>(*json));
  }
  if (error && error != std::errc::no_such_file_or_directory) {
    return RepositoryFailed("cannot read ", FolderOfReadings(folder), ": ", error.message());
  }
  std::sort(readings.begin(), readings.end(),
            [](const SavedReading& a, const SavedReading& b) { return a.name < b.name; });
  return readings;
}

absl::StatusOr<SavedReading> FindReading(const std::string& folder, const std::string& name) {
  PROTEAN_ASSIGN_OR_RETURN(std::vector<SavedReading> readings, ListReadings(folder));
  Suggestion suggestion(name);
  for (SavedReading& reading : readings) {
    if (reading.name == name) return std::move(reading);
    suggestion.Consider(reading.name);
  }
  return UnknownName("no reading is saved as ", name, suggestion.HintLine());
}

absl::Status SaveReading(const std::string& folder, const SavedReading& reading) {
  const std::string path = FileOfReading(folder, reading.name);
  const std::string draft = absl::StrCat(FolderOfReadings(folder), "/", RandomName());
  std::error_code error;
  std::filesystem::create_directory(FolderOfReadings(folder), error);
  std::ofstream file(draft);
  file << answers::JsonOf(reading).Write(/*indented=*/true) << '\n';
  file.close();
  if (file && !error) std::filesystem::rename(draft, path, error);
  if (file && !error) return absl::OkStatus();
  std::filesystem::remove(draft, error);
  return RepositoryFailed("cannot write ", path);
}

absl::Status ForgetReading(const std::string& folder, const std::string& name) {
  PROTEAN_RETURN_IF_ERROR(FindReading(folder, name).status());
  std::error_code error;
  std::filesystem::remove(FileOfReading(folder, name), error);
  return error ? RepositoryFailed("cannot delete ", FileOfReading(folder, name), ": ",
                                  error.message())
               : absl::OkStatus();
}

absl::Status CheckReadingName(const std::string& name) {
  if (name.size() <= kLongestReadingName) return CheckName(name);
  return BadInput("the name of a reading has at most ", kLongestReadingName, " bytes");
}

SavedReading ReadingOf(const std::string& name, const Request& request,
                       const formats::ImportReport& report) {
  SavedReading reading{name};
  for (const auto& [argument, value] : request.arguments) {
    if (!formats::IsAmong(argument, kReadingArguments)) continue;
    std::pair<std::string, std::string> sides = absl::StrSplit(value, absl::MaxSplits('=', 1));
    const bool names_column = argument == "column" || argument == "only" || argument == "except";
    std::string& column = argument == "column" ? sides.second : sides.first;
    column = HeaderFor(column, report);
    reading.arguments.push_back(
        {argument, names_column ? absl::StrCat(sides.first, "=", sides.second) : value});
  }
  return reading;
}

void AddArguments(const SavedReading& reading, Request& request) {
  std::vector<std::string> settled;
  for (const auto& [name, value] : request.arguments) settled.push_back(MatterOf(name, value));
  for (const auto& [name, value] : reading.arguments) {
    if (std::count(settled.begin(), settled.end(), MatterOf(name, value)) == 0)
      request.arguments.emplace_back(name, value);
  }
}

}  // namespace protean::operations
