Start = _ @Sum

Sum
  = head:Product tail:(@[+-] _ @Product)* {
      return tail.reduce((left, [operator, right]) => (operator === "+" ? left + right : left - right), head);
    }

Product
  = head:Factor tail:(@[*/] _ @Factor)* {
      return tail.reduce((left, [operator, right]) => (operator === "*" ? left * right : left / right), head);
    }

Factor
  = base:Atom _ exponent:("^" _ @Factor)? { return exponent === null ? base : base ** exponent; }
  / "-" _ value:Factor { return -value; }

Atom = Number / "(" _ @Sum ")"

Number "number" = digits:$([0-9]+ ("." [0-9]+)?) { return Number(digits); }

_ "space" = [ \t\n\r]*
