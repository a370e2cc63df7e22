# Checks every proof, then fails unless each statement rests on no axiom and no admitted step,
# and unless the axioms and formulas of the JML are the ones proved here.
SOURCES := $(sort $(wildcard *.v))
SPECS := ../specs/org/ojanewton/internal/spec
COQFLAGS := -Q . Oja -w -notation-overridden,-ambiguous-paths,-redundant-canonical-projection
STATEMENT := ^ *\(Theorem\|Lemma\|Corollary\) \+\([A-Za-z0-9_]*\)

.PHONY: check clean build/Assumptions.v
.DELETE_ON_ERROR:

check: build/assumptions.txt build/Contracts.vo
	@echo "$$(grep -c '^Closed' $<) statements proved, none with an axiom"
	@echo "$$(grep -c '^Lemma' build/Contracts.v) axioms and formulas of the JML agree with Coq"

%.vo: %.v
	coqc $(COQFLAGS) -noglob $<

build/Contracts.v: contracts.awk Definitions.v $(SPECS)/Algebra.jml $(SPECS)/Paper.jml
	@mkdir -p build
	awk -f $^ > $@

build/Contracts.vo: Model.vo

build/Assumptions.v:
	@mkdir -p build
	@for name in $(SOURCES:.v=); do echo "Require Oja.$$name."; \
	  sed -n "s/$(STATEMENT).*/Print Assumptions Oja.$$name.\2./p" $$name.v; done > $@

build/assumptions.txt: build/Assumptions.v $(SOURCES:.v=.vo)
	coqc $(COQFLAGS) -noglob $< > $@
	@! grep -v '^Closed under the global context$$' $@
	@test "$$(grep -c '^Closed' $@)" -eq "$$(grep -c '^Print' $<)"

build/dependencies.mk: $(SOURCES)
	@mkdir -p build
	@coqdep -Q . Oja $(SOURCES) > $@

clean:
	rm -rf build *.vo *.vok *.vos .*.aux

ifneq ($(MAKECMDGOALS),clean)
include build/dependencies.mk
endif
