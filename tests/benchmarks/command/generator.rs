//! Makes the large program of the everyday jobs: a warehouse's rules, none much busier than another.

use std::fmt::Write;

const RULES: u32 = 250;

/// Marsaglia's xorshift. The program must be the same on every host and in every year.
struct Dice(u32);

impl Dice {
    /// A number from `first` to just below `end`.
    fn roll(&mut self, first: u32, end: u32) -> u32 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 17;
        self.0 ^= self.0 << 5;
        first + self.0 % (end - first)
    }
}

/// One step of a rule. It reads the list STOCK, and changes the number TOTAL or the list PICKED.
fn step(dice: &mut Dice, rule: u32) -> String {
    let (size, few, bin) = (dice.roll(5, 80), dice.roll(2, 7), dice.roll(0, 30));
    let earlier = dice.roll(0, rule);
    match dice.roll(0, 12) {
        0 => format!("(SETQ TOTAL (LOGAND (IPLUS (LLSH TOTAL {few}) {size}) 1023))"),
        1 => format!(
            "(SETQ PICKED (for ITEM in STOCK unless (ILESSP ITEM {size}) collect (IQUOTIENT ITEM {few})))"
        ),
        2 => format!(
            "(for ITEM in PICKED as PLACE from 1 to {few} do (SETQ TOTAL (LOGXOR TOTAL (IPLUS ITEM PLACE))))"
        ),
        3 => format!(
            "(if (NULL PICKED) then (SETQ PICKED (COPY STOCK)) elseif (IGREATERP (CAR PICKED) {size}) then (SETQ PICKED (CDR PICKED)))"
        ),
        4 => format!(
            "(SETQ TOTAL (IPLUS (OR (GETHASH (QUOTE BIN{bin}) LEDGER) {few}) (PUTHASH (QUOTE BIN{bin}) (LOGAND TOTAL 255) LEDGER)))"
        ),
        5 => format!("(SETQ PICKED (UNION PICKED (LIST {size} {few})))"),
        6 => format!(
            "(SETQ TOTAL (SELECTQ (LENGTH PICKED) ((0 1) {size}) (2 (ITIMES {few} (CADR PICKED))) (LOGOR TOTAL {few})))"
        ),
        7 => format!(
            "(SETQ TOTAL (PROG ((ORDER (create ORDER BIN _ (QUOTE BIN{bin}) AMOUNT _ {size}))) (replace LINES of ORDER with PICKED) (RETURN (IPLUS TOTAL (fetch AMOUNT of ORDER)))))"
        ),
        8 => format!(
            "(SETQ PICKED (SUBSET PICKED (FUNCTION (LAMBDA (ITEM) (NEQ 0 (IREMAINDER ITEM {few}))))))"
        ),
        9 => format!(
            "(SETQ TOTAL (IPLUS TOTAL (OR (CDR (ASSOC (CAR PICKED) (QUOTE (({size} . 1) ({few} . 2))))) (CHCON1 (QUOTE BIN{bin})))))"
        ),
        10 => format!("(SETQ PICKED (SUBST {size} (CAR (LAST STOCK)) (REVERSE PICKED)))"),
        _ => format!(
            "(COND ((IGREATERP LEVEL 0) (SETQ TOTAL (RULE{earlier} TOTAL STOCK (SUB1 LEVEL)))))"
        ),
    }
}

/// The file RULES. `(DAYS n)` applies every rule n times, and returns a number.
pub fn program() -> String {
    let mut dice = Dice(1983);
    let names: String = (0..=RULES).map(|rule| format!("RULE{rule}\n")).collect();
    let mut text = format!(
        "(FILECREATED \"2-MAR-82 09:00:00\" RULES)
(RPAQQ RULESCOMS ((RECORDS ORDER) (FNS DAYS) (FNS * RULESFNS)))
(DECLARE: EVAL@COMPILE (RECORD ORDER (BIN AMOUNT LINES)))
(RPAQQ RULESFNS ({names}))
(DEFINEQ
(DAYS (LAMBDA (SPAN) (PROG ((TOTAL 0) (LEDGER (LIST (HARRAY 100))))
  (for DAY from 1 to SPAN do (for RULE in RULESFNS do (SETQ TOTAL (APPLY* RULE TOTAL (QUOTE (8 61 27 4 75 33 19)) 2))))
  (RETURN TOTAL))))
(RULE0 (LAMBDA (TOTAL STOCK LEVEL) TOTAL))
"
    );
    for rule in 1..=RULES {
        _ = writeln!(
            text,
            "(RULE{rule} (LAMBDA (TOTAL STOCK LEVEL) (PROG ((PICKED STOCK))"
        );
        for _ in 0..dice.roll(5, 11) {
            _ = writeln!(text, "  {}", step(&mut dice, rule));
        }
        text += "  (RETURN (LOGAND TOTAL 1023)))))\n";
    }
    text + ")\nSTOP\n"
}
