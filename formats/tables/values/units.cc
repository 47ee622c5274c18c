#include "formats/tables/values/units.h"

#include "absl/strings/match.h"
#include "absl/strings/strip.h"
#include "formats/tables/sheet.h"

namespace protean::formats {

bool IsPieces(absl::string_view unit) {
  return unit.empty() || IsAmong(absl::StripSuffix(unit, "."),
                                 "ea each pc pcs pce piece pieces pc(s) nos st stk stck stück "
                                 "stueck unit units x × u un ud uds unidad unidades pza pzas pz "
                                 "pezzi nr pièce pièces unité unités unità unité(s) unit(s)");
}

bool IsKnownUnit(absl::string_view unit) {
  constexpr absl::string_view kMeasures =
      "mm cm dm m km µm in inch ft yd \" mm2 cm2 m2 mm² cm² m² sqf sqft sqm mm3 cm3 m3 mm³ cm³ m³ "
      "ml cl l gal mg g kg t oz lb lbs s ms min h hr days v mv kv ma w kw wh kwh ah mah hz khz mhz "
      "nm kn bar pa kpa mpa psi rpm m/s km/h ° °c °f % $ € £ ¥ usd eur gbp chf jpy cny sek";
  return !unit.empty() && (IsPieces(unit) || IsAmong(unit, kMeasures));
}

bool IsSameUnit(absl::string_view a, absl::string_view b) {
  return absl::EqualsIgnoreCase(a, b) || (IsPieces(a) && IsPieces(b));
}

absl::string_view WithoutBrackets(absl::string_view unit) {
  const bool bracketed = (absl::StartsWith(unit, "(") && absl::EndsWith(unit, ")")) ||
                         (absl::StartsWith(unit, "[") && absl::EndsWith(unit, "]"));
  return bracketed ? unit.substr(1, unit.size() - 2) : unit;
}

}  // namespace protean::formats
