-- A value as Lua source. Objects and functions become their names.
local function literal(value)
  if type(value) ~= "table" then
    local is_object = type(value) == "userdata" or type(value) == "function"
    return ("%q"):format(is_object and tostring(value) or value)
  end
  local fields = {}
  for key, field in pairs(value) do
    fields[#fields + 1] = ("[%s]=%s"):format(literal(key), literal(field))
  end
  return "{" .. table.concat(fields, ",") .. "}"
end

return literal
