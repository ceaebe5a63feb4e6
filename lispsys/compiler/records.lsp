(* The compiler's data.  A function goes through three passes.

     parse.lsp, open.lsp, arithmetic.lsp       expand the source into a tree
     generate.lsp, values.lsp, numbers.lsp,
       quiet.lsp, quick.lsp, emit.lsp          turn the tree into LAP, a list of symbolic instructions
     lap.lsp                                   assembles LAP into an object, which a compiled file holds

   object.lsp makes an array of code of an object, and is all that LOAD has to run.)

(* The values of ARGTYPE.)
(\CONSTANTS (TAKES.VALUES 0) (TAKES.FORMS 1) (TAKES.ANYVALUES 2) (TAKES.ONELIST 3))

(* Arguments travel in the accumulators 1 to AC.LASTARG, and so do values in the making.
   The pointer to the small integer n is INTEGER.ZERO plus n.)
(\CONSTANTS (AC.LASTARG 6) (INTEGER.ZERO 740000Q) (HALFWORD.MASK 777777Q))

(* Every node of a tree has a kind, one datum whose meaning depends on that, and the trees below it.
   parse.lsp, open.lsp and arithmetic.lsp list the kinds that they make.)
(\FIELDS NODE (KIND DATUM . PARTS))
(\FIELDS NODE (NIL NIL FIRST SECOND . OTHERS))
(\FIELDS IFNODE (NIL NIL TEST THEN ELSE))
(\FIELDS SELECTNODE (NIL KEYLISTS KEY DEFAULT . CASES))
(\FIELDS BINDNODE (NIL (FRAMENAME . VARS) BODY . VALUES))
(\FIELDS GUARDNODE (NIL (SLOW . FAST) . ARGS))
(\FIELDS FIELDNODE (NIL (OP . WORD)))
(\FIELDS COMPARENODE (NIL (OP . KIND)))
(\FIELDS ASSEMBLENODE (NIL (FORM VARS OUTERVARS BLOCKS)))

(* A variable.  The first pass finds whether it is ASSIGNED, and from which trees, its SOURCES; how often
   arithmetic reads it, NUMERIC, and how often anything else does, ESCAPES; and whether it is always set
   before it is read, PRESET.  The second gives it an accumulator for its HOME, or else if it is local a
   SLOT on the stack.  Its KIND is INTEGER or FLOAT if it is kept there as a bare number.
   CARKEY stands for its CAR where the second pass notes what an accumulator holds.)
(\FIELDS LISPVAR (NAME SPECIAL HOME KIND SLOT ASSIGNED ESCAPES NUMERIC SOURCES PRESET CARKEY))

(* A PROG is the block named T.  Its value goes to the accumulator AC and the label EXIT.  ESCAPE names the
   frame by which another function leaves it.  JUMPS is true once a GO has gone forward in it, and
   MULTIPLE if it may give several values.)
(\FIELDS PROGBLOCK (NAME TAGS ESCAPE EXIT AC MULTIPLE JUMPS))

(* The state of a tag is NIL, then SEEN once the parse has passed it, and LOOP if a GO goes back to it.)
(\FIELDS PROGTAG (NAME STATE LABEL))

(* A place in the code, with the state of the second pass there.  HOLDS is T until something jumps to it.)
(\FIELDS CODELABEL (NUMBER HOLDS SP FRAMES))

(* An open frame ends at the slot TOP and binds VARS, last first.  A quiet scope, which makes no frame, has
   NIL for TOP and its description for VARS.)
(\FIELDS OPENFRAME (TOP . VARS))

(* What the second pass makes of a function.  A statement is an instruction or the number of a label.
   LABELS pairs the names of the labels in an ASSEMBLE with their numbers.)
(\FIELDS LAPUNIT (NAME TYPE PARAMETERS FREE STATEMENTS LABELS))
(\FIELDS LAP (OP AC ADDRESS INDEX INDIRECT))

(* What the third makes.  TEXT spells COUNT words, and its character codes add up to SUM.  POINTERS are
   the pointer words of the code.  LINKS and FORMS number those that stand for a linked function, and for
   the value of a form.)
(\FIELDS CODEOBJECT (COUNT SUM TEXT LINKS FORMS . POINTERS))
(\FIELDS CODEOBJECT (NIL NIL NIL NIL NIL NAME))
STOP
