#!/usr/bin/env lua
--[==[ A long comment may hold ]] and end at its own level. ]==]
local limit <const> = 0x10

for n = 1, limit // 4 do
  print(("%d\t%s"):format(n, -n ^ 2 .. [[!]]))
end
