(* EDITA, which examines and changes the words of an array or a compiled function, in the manner of DDT.
   docs/reference/library.md has its commands.

   A register is an element of the array, or a word of the code counted from 0. What is typed adds up to
   \EDITA.VALUE, a list of the value so far, until a command uses that.)

(SPECVARS \EDITA.ARRAY \EDITA.CODEP \EDITA.AT \EDITA.OPEN \EDITA.VALUE \EDITA.FIRST \EDITA.LAST
          \EDITA.INSTRUCTION \EDITA.WORDS \EDITA.COREVALS \EDITA.CHANGED USERSYMS)

(SETQ USERSYMS NIL)

(* Where an instruction has its fields.)
(\CONSTANTS (OPCODE.SHIFT 27) (AC.SHIFT 23) (INDEX.SHIFT 18) (INDIRECT.BIT (LLSH 1 22)))

(DEFINEQ

(EDITA
  (LAMBDA (FN COMS)
    (* Edits an array, or the compiled function of that name. COMS are obeyed as if typed; OK leaves.)
    (PROG ((DEF (COND ((LITATOM FN) (GETD FN)) (T FN))) (\EDITA.WORDS COMS) (\EDITA.AT 1) (\EDITA.LAST 0)
           (TABLE (COPYREADTABLE 'ORIG))
           \EDITA.ARRAY \EDITA.CODEP \EDITA.OPEN \EDITA.VALUE \EDITA.FIRST \EDITA.INSTRUCTION \EDITA.COREVALS
           \EDITA.CHANGED)
          (SETQ \EDITA.ARRAY (COND ((SWPARRAYP DEF) (\SWAPBACK DEF))
                                   ((ARRAYP DEF))
                                   (T (ERROR FN "is neither an array nor a compiled function"))))
          (AND (SETQ \EDITA.CODEP (EQ (TYPENAME \EDITA.ARRAY) 'CCODEP))
               (MAPATOMS (FUNCTION \EDITA.NOTECOREVAL)))
          (SETBRK (CHCON "/,=^;:?'@") 1 TABLE)
      NEXT (OR \EDITA.WORDS (SETQ \EDITA.WORDS (\EDITA.READLINE TABLE)))
          (SELECTQ (CAR (ERRORSET '(\EDITA.STEP) T))
            (OK (AND \EDITA.CHANGED (SWPARRAYP DEF) (LITATOM FN) (PUTD FN (\SWAPOUT \EDITA.ARRAY)))
                (RETURN FN))
            (NIL (AND COMS (ERROR!))
                 (SETQ \EDITA.OPEN (SETQ \EDITA.WORDS NIL))
                 (\EDITA.TAKE))
            NIL)
          (OR \EDITA.WORDS (SETQ COMS NIL))
          (GO NEXT))))

(\EDITA.NOTECOREVAL
  (LAMBDA (ATOM)
    (LET ((VALUE (GETPROP ATOM 'COREVAL)))
      (AND (FIXP VALUE) (IGREATERP VALUE 100Q)
           (SETQ \EDITA.COREVALS (CONS (CONS VALUE ATOM) \EDITA.COREVALS))))))

(\EDITA.READLINE
  (LAMBDA (TABLE)
    (* The items of a line, and its end. Today's terminals send whole lines, so the end of one that opens a
       register leaves it open, and an empty one stands for the line feed.)
    (PROG (ITEMS)
          (AND (\LINELEFTP) (EQ (CHCON1 \LINEBUF) CH.EOL) (\BIN T))
          (FRESHLINE T)
          (PRIN1 "*" T)
      NEXT (COND ((EQ (\BIN T T) CH.EOL)
                  (\BIN T)
                  (RETURN (COND ((NULL ITEMS) (LIST (CHARACTER CH.LF)))
                                ((MEMB (CAR ITEMS) '(/ ^)) (DREVERSE ITEMS))
                                (T (DREVERSE (CONS (CHARACTER CH.EOL) ITEMS))))))
                 ((EQ (\BIN T T) CH.TAB) (SETQ ITEMS (CONS (READC T) ITEMS)))
                 ((SYNTAXP (\BIN T T) 'SEPR TABLE) (\BIN T))
                 (T (SETQ ITEMS (CONS (READ T TABLE T) ITEMS))
                    (OR (\LINELEFTP) (SETQ \LINEBUF (MKSTRING (CHARACTER CH.EOL))))))
          (GO NEXT))))

(\EDITA.NEXT
  (LAMBDA NIL
    (PROG1 (CAR \EDITA.WORDS) (SETQ \EDITA.WORDS (CDR \EDITA.WORDS)))))

(\EDITA.TAKE
  (LAMBDA NIL
    (* What has been typed, or else what was last shown. Input starts afresh.)
    (PROG1 (COND (\EDITA.VALUE (CAR \EDITA.VALUE)) (T \EDITA.LAST))
           (SETQ \EDITA.VALUE (SETQ \EDITA.FIRST (SETQ \EDITA.INSTRUCTION NIL))))))

(\EDITA.STEP
  (LAMBDA NIL
    (* Obeys one item. The value is OK to leave, and else T.)
    (LET ((ITEM (\EDITA.NEXT)) (FIRST \EDITA.FIRST))
      (AND (LITATOM ITEM) (EQ (CHCON1 ITEM) CH.ALTMODE) (SETQ ITEM (PACK* '$ (OR (SUBSTRING ITEM 2) ""))))
      (SELECTQ (COND ((AND (LITATOM ITEM) (ILESSP (OR (CHCON1 ITEM) CH.SPACE) CH.SPACE))
                      (SELECTQ (CHCON1 ITEM) (CH.LF '\NEXT) (CH.TAB '\FOLLOW) '\CLOSE))
                     (T ITEM))
        (/ (LET ((TO (\EDITA.REGISTER (\EDITA.TAKE))))
             (for N from (COND (FIRST (\EDITA.REGISTER (CAR FIRST))) (T TO)) to TO do (\EDITA.SHOW N))))
        ((\CLOSE OK) (\EDITA.CLOSE))
        (\NEXT (\EDITA.CLOSE) (\EDITA.SHOW (\EDITA.REGISTER (ADD1 \EDITA.AT))))
        (^ (\EDITA.CLOSE) (\EDITA.SHOW (\EDITA.REGISTER (SUB1 \EDITA.AT))))
        (\FOLLOW (\EDITA.CLOSE) (\EDITA.SHOW (\EDITA.REGISTER \EDITA.LAST)))
        (= (RESETFORM (RADIX -8) (PRINT (\EDITA.TAKE) T T)))
        (? (\EDITA.TAKE))
        (%, (COND (\EDITA.INSTRUCTION
                   (SETQ \EDITA.VALUE (LIST (LOGOR (LOGAND (CAR \EDITA.VALUE) (XWD -1 0))
                                                   (LLSH (LOGAND (CAR \EDITA.VALUE) 17Q) AC.SHIFT)))))
                  (T (SETQ \EDITA.FIRST (LIST (\EDITA.TAKE))))))
        (; (OR (\EDITA.POINTERSP) (ERROR "this register has no halves" \EDITA.AT))
           (AND \EDITA.VALUE (SETD \EDITA.ARRAY (\EDITA.INDEX \EDITA.AT) (\EDITA.TAKE))))
        (: (SETQ USERSYMS (CONS (CONS (\EDITA.NEXT)
                                      (COND ((OR \EDITA.OPEN \EDITA.VALUE) (\EDITA.REGISTER (\EDITA.TAKE)))
                                            (T \EDITA.AT)))
                                USERSYMS)))
        (($W $C) (\EDITA.SEARCH (COND (\EDITA.VALUE (\EDITA.TAKE)) (T (\EDITA.TAKE) (\EDITA.NEXT)))
                                (CAR FIRST) (EQ ITEM '$C)))
        (\EDITA.INPUT ITEM))
      (COND ((EQ ITEM 'OK) ITEM) (T T)))))

(\EDITA.INDEX
  (LAMBDA (N)
    (COND (\EDITA.CODEP (ADD1 N)) (T N))))

(\EDITA.BOUND
  (LAMBDA (COUNT)
    (* The register that has COUNT others before it.)
    (COND (\EDITA.CODEP COUNT) (T (IPLUS COUNT (ARRAYORIG \EDITA.ARRAY))))))

(\EDITA.BOXEDP
  (LAMBDA (N)
    (IGEQ N (\EDITA.BOUND (ARRAYTYP \EDITA.ARRAY)))))

(\EDITA.POINTERSP
  (LAMBDA NIL
    (AND \EDITA.OPEN (\EDITA.BOXEDP \EDITA.AT))))

(\EDITA.REGISTER
  (LAMBDA (VALUE)
    (* The register that the right half of VALUE names, by its number or, in code, by its address.)
    (LET ((N (LOGAND VALUE HALF.WORD)))
      (AND \EDITA.CODEP (IGEQ N (\BODY \EDITA.ARRAY)) (SETQ N (IDIFFERENCE N (\BODY \EDITA.ARRAY))))
      (COND ((AND (IGEQ N (\EDITA.BOUND 0)) (ILESSP N (\EDITA.BOUND (ARRAYSIZE \EDITA.ARRAY)))) N)
            (T (ERROR "there is no register" VALUE))))))

(\EDITA.INPUT
  (LAMBDA (ITEM)
    (* Adds an item that is no command to the value so far.)
    (LET ((OPCODE (AND \EDITA.CODEP (LITATOM ITEM) (NOT (\EDITA.POINTERSP)) (NULL \EDITA.INSTRUCTION)
                       (COND ((EQ ITEM '&) 0) (T (OR (FIXP (GETPROP ITEM 'OPD)) (\OPCODE ITEM))))))
          (SOFAR (OR (NUMBERP (CAR \EDITA.VALUE)) 0))
          VALUE)
      (SETQ VALUE (COND (OPCODE (SETQ \EDITA.INSTRUCTION T) (XWD OPCODE 0))
                        ((AND (\EDITA.POINTERSP) (NLISTP ITEM) (NOT (MEMB ITEM '($Q %')))
                              (NOT (\EDITA.ADDRESSP)))
                         ITEM)
                        ((AND (LISTP ITEM) \EDITA.INSTRUCTION) (LLSH (\EDITA.EVAL (CAR ITEM)) INDEX.SHIFT))
                        (T (\EDITA.EVAL ITEM))))
      (SETQ \EDITA.VALUE
            (LIST (COND ((OR (NULL \EDITA.VALUE) (NOT (FIXP VALUE))) VALUE)
                        ((AND \EDITA.INSTRUCTION (ILEQ (ABS VALUE) HALF.WORD))
                         (XWD (LRSH SOFAR 18) (IPLUS SOFAR VALUE)))
                        (T (IPLUS SOFAR VALUE))))))))

(\EDITA.ADDRESSP
  (LAMBDA NIL
    (* True if the item in hand names a register, and is no new contents for the open one.)
    (MEMB (CAR \EDITA.WORDS) '(/ %, =))))

(\EDITA.EVAL
  (LAMBDA (ITEM)
    (SELECTQ ITEM
      (%. \EDITA.AT)
      ($Q \EDITA.LAST)
      (@ INDIRECT.BIT)
      (ORG (\BODY \EDITA.ARRAY))
      ((LITS BOXED) (\EDITA.BOUND (ARRAYTYP \EDITA.ARRAY)))
      ($ (\EDITA.BOUND (SUB1 (ARRAYSIZE \EDITA.ARRAY))))
      (%' (LET* ((X (\EDITA.NEXT)) (N (\EDITA.LITERAL (FUNCTION (LAMBDA (Y) (EQUAL X Y))))))
            (COND ((OR (NOT \EDITA.CODEP) (AND (\EDITA.POINTERSP) (NOT (\EDITA.ADDRESSP)))) X)
                  ((AND \EDITA.INSTRUCTION (OR (SMALLP X) (MEMB X '(NIL T)))) (LOC X))
                  ((NULL N) (ERROR "the function has no literal" X))
                  (\EDITA.INSTRUCTION (LOC (ELT \EDITA.ARRAY (ADD1 N))))
                  (T N))))
      (OR (CDR (ASSOC ITEM USERSYMS)) (AND \EDITA.CODEP (LITATOM ITEM) (GETPROP ITEM 'COREVAL))
          (EVAL ITEM)))))

(\EDITA.LITERAL
  (LAMBDA (TEST)
    (* The first register of pointers whose contents pass TEST.)
    (for N from (\EDITA.BOUND (ARRAYTYP \EDITA.ARRAY)) to (\EDITA.BOUND (SUB1 (ARRAYSIZE \EDITA.ARRAY)))
       thereis (APPLY* TEST (ELT \EDITA.ARRAY (\EDITA.INDEX N))))))

(\EDITA.CLOSE
  (LAMBDA NIL
    (* Stores what was typed in the open register. If none is open, it is printed.)
    (COND (\EDITA.VALUE (SETQ \EDITA.LAST (\EDITA.TAKE))
                        (COND ((NOT \EDITA.OPEN) (PRINT \EDITA.LAST T T))
                              (\EDITA.CODEP (\EDITA.PATCH \EDITA.AT \EDITA.LAST))
                              (T (SETA \EDITA.ARRAY \EDITA.AT \EDITA.LAST)))))
    (SETQ \EDITA.OPEN NIL)))

(\EDITA.CODESIZE
  (LAMBDA NIL
    (LOGAND (ELT \EDITA.ARRAY 1) HALF.WORD)))

(\EDITA.RELOCATION
  (LAMBDA (N SET)
    (* True if word N holds an address in the code itself. SET, a list, has the new state of that bit.)
    (LET* ((INDEX (IPLUS 1 (\EDITA.CODESIZE) (IQUOTIENT N 36)))
           (BIT (LLSH 1 (IDIFFERENCE 35 (IREMAINDER N 36))))
           (BITS (ELT \EDITA.ARRAY INDEX)))
      (AND SET (SETA \EDITA.ARRAY INDEX (LOGXOR (LOGOR BITS BIT) (COND ((CAR SET) 0) (T BIT)))))
      (NOT (ZEROP (LOGAND BITS BIT))))))

(\EDITA.PATCH
  (LAMBDA (N NEW)
    (* Instructions hold the addresses of their literals, so those that use a literal are changed with it.)
    (LET ((OLD (ELT \EDITA.ARRAY (ADD1 N))) (BODY (\BODY \EDITA.ARRAY)))
      (COND ((\EDITA.BOXEDP N)
             (AND (OR (ILESSP N (IPLUS (ARRAYTYP \EDITA.ARRAY) 2)) (NULL OLD) (SMALLP OLD)
                      (AND (LITATOM OLD) (NOT (AND NEW (LITATOM NEW)))))
                  (ERROR "this literal cannot be changed to" NEW))
             (\READDRESS \EDITA.ARRAY (LOC OLD) (LOC NEW) (NOT (LITATOM OLD))))
            ((OR (ZEROP N) (IGEQ N (\EDITA.CODESIZE))) (ERROR "this register is no instruction" N))
            (T (\EDITA.RELOCATION N (LIST (AND (IGEQ (LOGAND NEW HALF.WORD) BODY)
                                               (ILESSP (LOGAND NEW HALF.WORD)
                                                       (IPLUS BODY (\EDITA.CODESIZE))))))))
      (SETA \EDITA.ARRAY (ADD1 N) NEW)
      (SETQ \EDITA.CHANGED T))))

(\EDITA.SHOW
  (LAMBDA (N)
    (* Opens a register, and prints it.)
    (SETQ \EDITA.OPEN T)
    (SETQ \EDITA.LAST (ELT \EDITA.ARRAY (\EDITA.INDEX (SETQ \EDITA.AT N))))
    (FRESHLINE T)
    (PRINTOUT T N "/" .TAB 7)
    (COND ((\EDITA.BOXEDP N)
           (AND (ELTD \EDITA.ARRAY (\EDITA.INDEX N))
                (PRINTOUT T .P2 (ELTD \EDITA.ARRAY (\EDITA.INDEX N)) " ; "))
           (PRIN2 \EDITA.LAST T T))
          ((AND \EDITA.CODEP (IGREATERP N 0) (ILESSP N (\EDITA.CODESIZE))) (\EDITA.DECODE N \EDITA.LAST))
          (T (PRIN1 \EDITA.LAST T)))
    (TERPRI T)))

(\EDITA.DECODE
  (LAMBDA (N WORD)
    (LET* ((OPCODE (LRSH WORD OPCODE.SHIFT)) (AC (LOGAND (LRSH WORD AC.SHIFT) 17Q))
           (INDEX (LOGAND (LRSH WORD INDEX.SHIFT) 17Q)) (ADDRESS (LOGAND WORD HALF.WORD))
           (AT (IPLUS 2 (ITIMES 7 (IDIFFERENCE OPCODE 100Q)))))
      (COND ((AND (IGEQ OPCODE 100Q) (ILESSP OPCODE 700Q))
             (PRINTOUT T (SUBSTRING \MNEMONICS AT (STRPOS " " \MNEMONICS AT)))
             (OR (ZEROP AC) (PRINTOUT T AC ","))
             (OR (ZEROP (LOGAND WORD INDIRECT.BIT)) (PRIN1 "@" T)))
            (T (\EDITA.ADDRESS (LRSH WORD 18))
               (PRIN1 ",," T)
               (SETQ INDEX 0)))
      (COND ((\EDITA.RELOCATION N) (PRIN1 (IDIFFERENCE ADDRESS (\BODY \EDITA.ARRAY)) T))
            ((ZEROP INDEX) (\EDITA.ADDRESS ADDRESS))
            (T (\EDITA.ADDRESS ADDRESS T) (PRINTOUT T "(" INDEX ")"))))))

(\EDITA.ADDRESS
  (LAMBDA (ADDRESS INDEXED)
    (* Prints an address as a COREVAL, a literal, a later word of a literal atom, or a number.)
    (LET ((N (\EDITA.LITERAL (FUNCTION (LAMBDA (X)
                                         (AND X (MEMB (IDIFFERENCE ADDRESS (LOC X))
                                                      (COND ((LITATOM X) '(0 1 2)) (T '(0))))))))))
      (COND ((SASSOC ADDRESS \EDITA.COREVALS) (PRIN1 (CDR (SASSOC ADDRESS \EDITA.COREVALS)) T))
            (N (PRINTOUT T "'" .P2 (SETQ N (ELT \EDITA.ARRAY (ADD1 N))))
               (OR (EQP ADDRESS (LOC N)) (PRINTOUT T " " (IDIFFERENCE ADDRESS (LOC N)))))
            ((IGREATERP ADDRESS 777000Q) (PRIN1 (IDIFFERENCE ADDRESS (ADD1 HALF.WORD)) T))
            ((AND (NOT INDEXED) (ILESSP (ABS (IDIFFERENCE ADDRESS (LOC 0))) 1000))
             (PRINTOUT T "'" (IDIFFERENCE ADDRESS (LOC 0))))
            (T (PRIN1 ADDRESS T))))))

(\EDITA.SEARCH
  (LAMBDA (OBJECT START COUNTING)
    (* Shows the registers that match. In code, a number matches on those fields in which it has a bit.)
    (LET ((MASK (COND ((AND \EDITA.CODEP (FIXP OBJECT))
                       (for FIELD in '(777000000000Q 740000000Q INDIRECT.BIT 17000000Q HALF.WORD)
                          unless (ZEROP (LOGAND OBJECT FIELD)) sum FIELD))
                      (T -1)))
          (COUNT 0))
      (for N from (OR START (\EDITA.BOUND 0)) to (\EDITA.BOUND (SUB1 (ARRAYSIZE \EDITA.ARRAY)))
         when (LET ((X (ELT \EDITA.ARRAY (\EDITA.INDEX N))) (LEFT (ELTD \EDITA.ARRAY (\EDITA.INDEX N))))
                (COND ((\EDITA.BOXEDP N) (OR (EDIT4E OBJECT X) (AND LEFT (EDIT4E OBJECT LEFT))))
                      (T (AND (FIXP OBJECT) (IEQP (LOGAND X MASK) OBJECT)))))
         do (AND (OR (EQ (SETQ COUNT (ADD1 COUNT)) 1) (NOT COUNTING)) (\EDITA.SHOW N)))
      (SETQ \EDITA.OPEN NIL)
      (AND COUNTING (PRINT COUNT T)))))
)
STOP
