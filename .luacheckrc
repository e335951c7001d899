std = "lua54"
max_line_length = 100
self = false
exclude_files = { "build" }
files["spec"] = { std = "lua54+busted" }
-- Annotations for editors: signatures with empty bodies, in tables that nothing reads (241).
files["lua/types"] = { unused_args = false, max_line_length = false, ignore = { "241" } }
