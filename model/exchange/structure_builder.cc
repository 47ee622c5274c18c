#include "model/exchange/structure_builder.h"

#include "model/errors/status.h"

namespace protean {

absl::StatusOr<uint32_t> StructureBuilder::Add(const std::string& name, const Lines& lines) {
  Content content;
  std::map<Key, LineDetails> details;
  for (const Entry& line : lines) {
    const Key key(line.part, line.particulars.details->item, line.particulars.units,
                  line.effectivity, line.quantity.unit);
    Number& sum = content[key];
    PROTEAN_ASSIGN_OR_RETURN(sum, sum.Plus(line.quantity.number));
    if (line.particulars.details) AddDetails(*line.particulars.details, details[key]);
  }
  const auto [found, added] = items_.try_emplace({name, std::move(content)}, items_.size());
  if (!added) return found->second;

  ProductStructure::Item& item = structure_.items.emplace_back();
  item.name = name;
  while (namesakes_[item.name]++ > 0) {
    if (item.name != name) ++namesakes_[name];
    item.name = absl::StrCat(name, "~", namesakes_[name]);
  }
  if (item.name != name) renamed_.push_back(item.name);
  item.Mention(kBeginning);
  for (const auto& [key, number] : std::get<Content>(found->first)) {
    const auto& [part, find_number, units, effectivity, unit] = key;
    const auto own = details.find(key);
    const uint32_t particulars = structure_.AddParticulars(
        {own == details.end() ? SharedDetails() : std::move(own->second), units});
    item.lines.push_back(
        {part, static_cast<uint32_t>(structure_.amounts.size()), effectivity, particulars});
    item.Mention(effectivity.from);
    structure_.items[part].Mention(effectivity.from);
    structure_.amounts.push_back({number, unit});
  }
  return found->second;
}

}  // namespace protean
