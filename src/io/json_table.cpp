// The JSON that `generate` and `solve` write.
#include <nlohmann/json.hpp>

#include "io/number_table.hpp"

namespace petrov::io {
namespace {

nlohmann::json parse_json(const DocumentPointer& document) {
  const auto shallow = [&document](int depth, nlohmann::json::parse_event_t, nlohmann::json&) {
    if (depth > 8) NumberTable{document->name}.fail("the JSON is nested too deeply");
    return true;
  };
  try {
    return nlohmann::json::parse(document->text, shallow);
  } catch (const nlohmann::json::parse_error& fault) {
    formula::Place{document, fault.byte > 0 ? fault.byte - 1 : 0}.fail("this is not valid JSON");
  } catch (const nlohmann::json::exception&) {
    NumberTable{document->name}.fail("a number in it is beyond double precision");
  }
}

Datum json_datum(const nlohmann::json& value, const NumberTable& table) {
  if (value.is_number()) return Datum::of(value.get<double>());
  const std::optional<Datum> parsed =
      value.is_string() ? parse_datum(value.get<std::string>()) : std::nullopt;
  if (!parsed)
    table.fail("row " + std::to_string(table.rows) +
               " of \"values\" holds something that is no number");
  return *parsed;
}

}  // namespace

NumberTable decode_json_table(const DocumentPointer& document) {
  NumberTable table{document->name};
  if (document->text.size() > max_table_bytes / 4)
    table.fail("JSON is beyond its limit of 32 MiB", "use .npy or Matrix Market");
  const nlohmann::json root = parse_json(document);
  if (root.contains("format") && root["format"] != 1)
    table.fail("its format is not 1, the only one that this petrov knows");
  if (!root.contains("values") || !root["values"].is_array())
    table.fail("the JSON has no array \"values\"");
  for (const nlohmann::json& item : root["values"]) {
    const bool is_point = item.contains("x") && item.contains("u");
    const nlohmann::json row = is_point          ? nlohmann::json::array({item["x"], item["u"]})
                               : item.is_array() ? item
                                                 : nlohmann::json::array({item});
    if (table.rows > 0 && std::ssize(row) != table.columns)
      table.fail("the rows of \"values\" differ in length");
    for (long column = 0; column < std::ssize(row); ++column)
      table.add(table.rows, column, json_datum(row[column], table));
    table.set_shape(table.rows + 1, std::ssize(row));
  }
  table.set_shape(table.rows, table.columns);
  return table;
}

}  // namespace petrov::io
