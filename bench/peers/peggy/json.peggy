Start = _ @Value _

Value
  = String
  / Number
  / Object
  / Array
  / "true" { return true; }
  / "false" { return false; }
  / "null" { return null; }

Object
  = "{" _ members:(@String _ ":" _ @Value _)|.., "," _| "}" {
      const object = {};
      for (const [key, value] of members) withMember(object, key, value);
      return object;
    }

Array = "[" _ @(@Value _)|.., "," _| "]"

String "string"
  = literal:$('"' ([^"\\\x00-\x1f] / "\\" (["\\/bfnrt] / "u" [0-9a-fA-F]|4|))* '"') { return unquote(literal); }

Number "number"
  = digits:$("-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?) { return Number(digits); }

_ "space" = [ \t\n\r]*
