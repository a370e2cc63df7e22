# Translates the JML's definitions and axioms into Coq, so that the two cannot drift apart.
#   awk -v part=definitions|goals -f contracts.awk untied.txt [Ties.v] FILE.jml...
# A definition (ensures \result == BODY) becomes a Coq definition over the model. Its goal is a theorem NAME_tied in
# Ties.v that speaks of it, unless untied.txt lists it. An axiom (ensures \result && LAW) must follow from the theorem
# of its name. A primitive (ensures true) takes its meaning from Model.v or Iterates.v.

function fail(message) {
  print "contracts.awk: " message > "/dev/stderr"; failed = 1
}

# Rewrites each match of a pattern by the rule of the given name.
function each(text, pattern, rule,    done, found) {
  while (match(text, pattern)) {
    done = done substr(text, 1, RSTART - 1); found = substr(text, RSTART, RLENGTH)
    text = substr(text, RSTART + RLENGTH)
    done = done (rule == "call" ? call(found) : rule == "decimal" ? decimal(found) : natural(found))
  }
  return done text
}

function call(opening) {
  return "(" substr(opening, 1, length(opening) - 2) " ("
}

function decimal(literal,    parts, digits, power) {
  if (literal ~ /^[01]\.0$/) return substr(literal, 1, 1)
  split(literal, parts, "e"); split(parts[1], digits, "."); power = parts[2] - length(digits[2])
  return "(" (digits[1] digits[2]) + 0 "%:R " (power < 0 ? "/ 10%:R ^+ " (-power) : "* 10%:R ^+ " power) ")"
}

function natural(operation,    words) {
  split(operation, words, " ")
  return sorts[words[1]] == "nat" || sorts[words[3]] == "nat" ? "(" operation ")%N" : operation
}

function coq(jml) {
  gsub(/\(\)|\(int\) /, "", jml); gsub(/\(/, "((", jml); gsub(/\)/, "))", jml); gsub(/,/, ") (", jml)
  jml = each(jml, "[A-Z][A-Z_0-9]*\\(\\(", "call")
  jml = each(jml, "[a-z0-9.]+ (<|<=|-|\\+) [a-z0-9.]+", "natural")
  jml = each(jml, "[0-9]+\\.[0-9]+(e-?[0-9]+)?", "decimal")
  gsub(/[a-z]+ \?/, "if &", jml); gsub(/\?/, "then", jml); gsub(/ : /, " else ", jml)
  gsub(/<==>/, "<->", jml); gsub(/==>/, "->", jml); gsub(/==/, "=", jml); gsub(/!=/, "<>", jml); gsub(/!/, "~ ", jml)
  gsub(/&&/, "/\\", jml); gsub(/\|\|/, "\\/", jml)
  return jml
}

function binders(parameters,    count, list, k, words, all) {
  split("", sorts); count = split(parameters, list, /, */)
  for (k = 1; k <= count; k++) {
    split(list[k], words, " ")
    sorts[words[2]] = words[2] == "map" ? "vector_field R N N" : TYPES[words[1]]
    all = all " (" words[2] " : " sorts[words[2]] ")"
  }
  return all
}

function definition(name, type, parameters, body,    head) {
  defined[name] = 1
  if (name in untied) return
  head = "Definition " name binders(parameters) " : " (type == "boolean" ? "Prop" : TYPES[type])
  definitions = definitions head " := " coq(body) ".\n"; names = names " " name
  if (part == "goals" && !((name "_tied") in theorems)) fail(name " is neither tied in Ties.v nor listed in untied.txt")
  goals = goals "Lemma tie_" name " : True.\n"
  goals = goals "Proof. lazymatch type of @Ties." name "_tied with context [@Jml." name "] => exact I end. Qed.\n"
}

function axiom(name, parameters, law,    head) {
  head = "Lemma axiom_" name binders(parameters)
  goals = goals head " : " coq(law) ".\nProof. " (name ~ /^NAMES_/ ? "split; reflexivity" : "apply " name) ". Qed.\n"
}

BEGIN { TYPES["\\bigint"] = "'M[R]_N"; TYPES["int"] = "nat"; TYPES["double"] = "R"; TYPES["boolean"] = "bool" }

FILENAME ~ /\.txt$/ { sub(/#.*/, ""); for (k = 1; k <= NF; k++) untied[$k] = 1; next }
FILENAME ~ /\.v$/ { if ($1 == "Theorem") theorems[$2] = 1; next }

/\/\*@/ { fail(FILENAME " has a block of JML, which is not read") }

/\/\/@/ {
  sub(/.*\/\/@ */, ""); text = text " " $0
  if (text !~ / model .*\);/) next
  declaration = text; sub(/.* model /, "", declaration); sub(/\);.*/, "", declaration); split(declaration, parts, "(")
  count = split(parts[1], words, " "); name = words[count]
  clause = text; sub(/; *public static model .*/, "", clause); sub(/^ *public normal_behavior ensures /, "", clause)
  text = ""
  if (clause ~ /;/) fail(name " has more than one clause")
  else if (sub(/^\\result && /, "", clause)) axiom(name, parts[2], clause)
  else if (sub(/^\\result == /, "", clause)) definition(name, words[count - 1], parts[2], clause)
  else if (clause != "true") fail(name " is not an axiom, a definition or a primitive")
}

END {
  if (text != "") fail("this JML was not understood:" text)
  for (name in untied) {
    if (!(name in defined)) fail("untied.txt lists " name ", which the JML does not define")
    if ((name "_tied") in theorems) fail("untied.txt lists " name ", which is tied")
  }
  if (failed || goals == "") exit 1
  print "From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.\nFrom Oja Require Import Definitions Model."
  if (part == "goals") print "From Oja Require Import Jml Iterates.\nFrom Oja Require Ties."
  print "Local Open Scope ring_scope.\nSection Jml.\nContext {R : rcfType} {N : nat} {chosen : @choices R N}."
  print "Notation ZERO := (0 : 'M[R]_N).\nNotation EYE := (@EYE R N).\nNotation Q := (@Q R N chosen)."
  print "Notation ADD a b := (a + b).\nNotation SUB a b := (a - b).\nNotation MUL a b := (a *m b)."
  print "Notation T a := a^T.\nNotation SCALE h a := (h *: a).\nNotation OVER a k := (k%:R^-1 *: a)."
  print (part == "goals" ? goals : definitions) "End Jml."
  if (part == "definitions") print "Ltac unfold_definitions := cbv beta delta [HALF" names "]."
}
