local message = require('preview.message')
local same = require('fake').same

local T = {}

T["a complaint is a program's first line that is no notice of Java's options"] = function()
  local notices = 'NOTE: Picked up JDK_JAVA_OPTIONS: -Xa\r\nPicked up JAVA_TOOL_OPTIONS: -Xb\n'
  same(message.failure_reason({ code = 1, stderr = notices .. 'no room\r\nmore\n' }), 'no room')
  same(message.failure_reason({ code = 3, stderr = notices }), 'exit code 3')
end

return T
