(* The last pass: from LAP to an object.  Compiled files of version 1 hold LAP, so its forms stay as they are.

   The op of an instruction is a mnemonic or a whole word, and an index of @ means indirect.  An address is
   a number, the name of an accumulator, a COREVAL, or

     (TAG n)          a label                  (PLUS address n)
     (QUOTE x)        the pointer x            (VALUE atom), (CALL atom)   the atom's cells
     (HERE)           this statement           (LINK atom)     the call cell of a link to that function
     (XWD left right) a word after the code    (ATLOAD form)   the pointer that the form gives at load time
     (WORD k c)       the same, for the number k times INTEGER.ZERO plus c

   kernel/eval/codetext.mac describes the text of an object.)

(DEFLIST '((ADJSP 105000Q) (DMOVE 120000Q) (FLTR 127000Q) (LDB 135000Q) (FADR 144000Q) (FADRI 145000Q)
           (FSBR 154000Q) (FSBRI 155000Q) (FMPR 164000Q) (FMPRI 165000Q) (FDVR 174000Q) (FDVRI 175000Q)
           (MOVE 200000Q) (MOVEI 201000Q) (MOVEM 202000Q) (MOVSI 205000Q) (MOVN 210000Q) (MOVNI 211000Q)
           (IMUL 220000Q) (IMULI 221000Q) (IDIV 230000Q) (IDIVI 231000Q) (ASH 240000Q) (LSH 242000Q)
           (EXCH 250000Q) (JRST 254000Q) (PUSHJ 260000Q) (PUSH 261000Q) (POP 262000Q) (POPJ 263000Q)
           (JSP 265000Q) (ADD 270000Q) (ADDI 271000Q) (SUB 274000Q) (SUBI 275000Q) (CAIL 301000Q)
           (CAIE 302000Q) (CAILE 303000Q) (CAIGE 305000Q) (CAIN 306000Q) (CAIG 307000Q) (CAML 311000Q)
           (CAME 312000Q) (CAMLE 313000Q) (CAMGE 315000Q) (CAMN 316000Q) (CAMG 317000Q) (JUMPE 322000Q)
           (JUMPN 326000Q) (SKIPL 331000Q) (SKIPGE 335000Q) (SKIPN 336000Q) (AND 404000Q) (ANDI 405000Q)
           (XOR 430000Q) (XORI 431000Q) (IOR 434000Q) (IORI 435000Q) (HRLI 505000Q) (HRLM 506000Q)
           (HRRI 541000Q) (HRRM 542000Q) (HRRZ 550000Q) (HRRZI 551000Q) (HLRZ 554000Q) (TLNE 603000Q)
           (TLNN 607000Q) (TDZA 634000Q))
         'OPD)

(* The kinds of item in a text, and how it spells numbers.)
(\CONSTANTS (ITEM.NUMBER 0) (ITEM.NEGATIVE 1) (ITEM.INTEGER 2) (ITEM.BELOWZERO 3) (ITEM.OWN 4)
            (ITEM.POINTER 5) (ITEM.KERNEL 6) (ITEM.VALUEOF 7) (ITEM.SETLEFT 8) (ITEM.ADD 9) (ITEM.REPEAT 15)
            (DIGIT.FINAL 40) (DIGIT.LEADING 104))

(* An atom has this many cells, of which code uses two; and a table of the kernel this many words.)
(\CONSTANTS (ATOMCELL.COUNT 4) (ATOMCELL.VALUE 1) (ATOMCELL.CALL 2) (KERNELTABLE.SIZE 8))

(* In the first word of code, beside the ARGTYPE; and in an instruction's left half.)
(\CONSTANTS (CODEFLAG.SYSTEM 4) (INSTRUCTION.INDIRECT 20Q))

(* A right half as a text spells it: an item, its number, and what remains to be added.)
(\FIELDS SPELLING (ITEM NUMBER . ADDEND))

(* A word that has been spelt, with its left half in two parts of nine bits.  \LAP.SEEN has them in buckets.)
(\FIELDS SPELTWORD (OP FIELDS NUMBER ITEM . PC))
(\CONSTANTS (SEEN.BUCKETS 61))

(* The next address, those of the labels, the words after the code, and the address that follows them.
   Then, each last first: the characters; (object . number) for the pointer words; and the same for those
   that are links, and forms.)
(SPECVARS \LAP.PC \LAP.PCS \LAP.POOL \LAP.END \LAP.SEEN \LAP.TEXT \LAP.POINTERS \LAP.LINKS \LAP.FORMS)

(\UNCHECKEDFILE)

(DEFINEQ

(\LAP
  (LAMBDA (UNIT)
    (* The code for UNIT.)
    (\OBJECT.CODE (\LAP.OBJECT UNIT))))

(\LAP.OBJECT
  (LAMBDA (UNIT)
    (* The object for UNIT.  The first word has the count of all, and so is spelt last.)
    (LET* ((STATEMENTS (LAPUNIT.STATEMENTS UNIT))
           (\LAP.PCS (\NEWARRAY (\LAP.LASTLABEL STATEMENTS) 0 0))
           (\LAP.END (\LAP.PLACE STATEMENTS))
           (\LAP.SEEN (\NEWARRAY SEEN.BUCKETS 0 0))
           (\LAP.PC 1)
           (SUM 0)
           \LAP.POOL \LAP.TEXT \LAP.POINTERS \LAP.LINKS \LAP.FORMS REST)
      (MAPC `(,(LAPUNIT.NAME UNIT) ,(LENGTH (LAPUNIT.PARAMETERS UNIT)) ,@(LAPUNIT.PARAMETERS UNIT))
            (FUNCTION \LAP.NEWPOINTER))
      (MAPC STATEMENTS (FUNCTION (LAMBDA (STATEMENT) (OR (SMALLP STATEMENT) (\LAP.STATEMENT STATEMENT)))))
      (MAPC (DREVERSE \LAP.POOL) (FUNCTION (LAMBDA (ENTRY) (\LAP.DATUM (CAAR ENTRY) (CDAR ENTRY)))))
      (AND (LAPUNIT.LABELS UNIT) (\LAP.NAMELABELS (LAPUNIT.LABELS UNIT)))
      (SETQ REST (DREVERSE \LAP.TEXT))
      (SETQ \LAP.TEXT NIL)
      (\LAP.SPELL 0 (IPLUS (LAPUNIT.TYPE UNIT) (COND (\SYSTEMCODE CODEFLAG.SYSTEM) (T 0)))
                  ITEM.NUMBER \LAP.END)
      (SETQ \LAP.TEXT (NCONC (DREVERSE \LAP.TEXT) REST))
      (MAPC \LAP.TEXT (FUNCTION (LAMBDA (CODE) (SETQ SUM (IPLUS SUM CODE)))))
      `(,\LAP.END ,SUM ,(\CODETEXT \LAP.TEXT)
        ,(MAPCAR \LAP.LINKS (FUNCTION CDR))
        ,(DREVERSE (MAPCAR \LAP.FORMS (FUNCTION CDR)))
        ,@(DREVERSE (MAPCAR \LAP.POINTERS (FUNCTION (LAMBDA (PAIR)
                                                      (COND (\SYSTEMCODE (\PACK.COPY (CAR PAIR)))
                                                            ((NUMBERP (CAR PAIR)) (\SETTLE (CAR PAIR)))
                                                            (T (CAR PAIR)))))))))))

(\LAP.LASTLABEL
  (LAMBDA (STATEMENTS)
    (LET ((LAST 1))
      (MAPC STATEMENTS (FUNCTION (LAMBDA (X) (AND (SMALLP X) (IGREATERP X LAST) (SETQ LAST X)))))
      LAST)))

(\LAP.PLACE
  (LAMBDA (STATEMENTS)
    (* Put the address of each label in \LAP.PCS.  The value is the address after the last statement.)
    (LET ((PC 1))
      (MAPC STATEMENTS
            (FUNCTION (LAMBDA (X) (COND ((SMALLP X) (SETA \LAP.PCS X PC)) (T (SETQ PC (ADD1 PC)))))))
      PC)))

(\LAP.NAMELABELS
  (LAMBDA (LABELS)
    (* The last pointer word tells the debugger and DISASSEMBLE where the named labels are.)
    (\LAP.NEWPOINTER (CONS '\LABELS (MAPCAR (REVERSE LABELS)
                                            (FUNCTION (LAMBDA (PAIR)
                                                        (CONS (CAR PAIR) (ELT \LAP.PCS (CDR PAIR))))))))))

(\LAP.STATEMENT
  (LAMBDA (STATEMENT)
    (LET* ((OP (LAP.OP STATEMENT))
           (INDEX (LAP.INDEX STATEMENT))
           (ADDRESS (LAP.ADDRESS STATEMENT))
           (LEFT (COND ((NUMBERP OP) (SETQ ADDRESS (LIST 'PLUS ADDRESS (LOGAND OP HALFWORD.MASK)))
                                     (LRSH OP 18))
                       ((GETPROP OP 'OPD))
                       ((\OPCODE OP))
                       (T (ERROR OP "- OPCODE? - LAP")))))
      (\LAP.WORD (LRSH LEFT 9)
                 (LOGOR (LOGAND LEFT 777Q)
                        (LLSH (\LAP.ACCUMULATOR (LAP.AC STATEMENT)) 5)
                        (COND ((OR (EQ INDEX '@) (LAP.INDIRECT STATEMENT)) INSTRUCTION.INDIRECT) (T 0))
                        (COND ((OR (NULL INDEX) (EQ INDEX '@)) 0) (T (\LAP.ACCUMULATOR INDEX))))
                 (\LAP.SPELLING ADDRESS)))))

(\LAP.ACCUMULATOR
  (LAMBDA (X)
    (OR (\LAP.NAMEDAC X) (LOGAND (OR (NUMBERP X) (\COREVAL X)) 17Q))))

(\LAP.NAMEDAC
  (LAMBDA (NAME)
    (SELECTQ NAME (P 15) (NIL 0) (T 9) (N 8) (F 14) (FREE 13) (FN 7) (U 10) NIL)))

(\COREVAL
  (LAMBDA (NAME)
    (OR (GETPROP NAME 'COREVAL) (ERROR NAME "- LAPERROR"))))

(\LAP.SPELLING
  (LAMBDA (X)
    (* The spelling of the address X.)
    (COND ((LISTP X)
           (SELECTQ (CAR X)
             (VALUE (\LAP.CELL (\LAP.POINTER (CADR X)) ATOMCELL.VALUE))
             (PLUS (\LAP.PLUS (\LAP.SPELLING (CADR X)) (CADDR X)))
             (TAG (LIST ITEM.OWN (ELT \LAP.PCS (CADR X))))
             (QUOTE (COND ((SMALLP (SETQ X (CADR X)))
                           (COND ((ILESSP X 0) (LIST ITEM.BELOWZERO (IDIFFERENCE -1 X)))
                                 (T (LIST ITEM.INTEGER X))))
                          (X (\LAP.CELL (\LAP.POINTER X) 0))
                          (T (\LAP.NUMBER 0))))
             (CALL (\LAP.CELL (\LAP.POINTER (CADR X)) ATOMCELL.CALL))
             (XWD (\LAP.CONSTANT (CADR X) (CADDR X)))
             (LINK (OR (ASSOC (CADR X) \LAP.LINKS)
                       (SETQ \LAP.LINKS (CONS (CONS (CADR X) (\LAP.UNSHARED (CADR X))) \LAP.LINKS)))
                   (\LAP.CELL (CDR (ASSOC (CADR X) \LAP.LINKS)) ATOMCELL.CALL))
             (ATLOAD (\LAP.CELL (\LAP.FORM X (CADR X)) 0))
             (WORD (SETQ X (IPLUS (ITIMES (CADR X) INTEGER.ZERO) (CADDR X)))
                   (\LAP.CONSTANT (LRSH X 18) X))
             (HERE (LIST ITEM.OWN \LAP.PC))
             (ERROR X "- LAPERROR")))
          ((NUMBERP X) (\LAP.NUMBER X))
          ((\LAP.NAMEDAC X) (\LAP.NUMBER (\LAP.NAMEDAC X)))
          (T (\LAP.NAME X)))))

(\LAP.NUMBER
  (LAMBDA (N)
    (* The shortest spelling of a half word.)
    (LET* ((HALF (LOGAND N HALFWORD.MASK)) (INTEGER (IDIFFERENCE HALF INTEGER.ZERO)))
      (COND ((IGREATERP HALF 777000Q) (LIST ITEM.NEGATIVE (LOGAND (IMINUS HALF) HALFWORD.MASK)))
            ((IGEQ INTEGER 0) (LIST ITEM.INTEGER INTEGER))
            (T (LIST ITEM.NUMBER HALF))))))

(\LAP.NAME
  (LAMBDA (NAME)
    (* The spelling of a COREVAL.  One that is not on \KERNELNAMES is looked up at load time.)
    (PROG ((NAMES \KERNELNAMES) (POSITION 0))
      NEXT (COND ((EQ (CAR NAMES) NAME) (RETURN (LIST ITEM.KERNEL POSITION)))
                 ((NULL NAMES)
                  (\COREVAL NAME)
                  (RETURN (LIST ITEM.VALUEOF
                                (ITIMES (\LAP.FORM NAME `(\COREVAL (QUOTE ,NAME))) ATOMCELL.COUNT)))))
           (SETQ NAMES (CDR NAMES))
           (SETQ POSITION (IPLUS POSITION KERNELTABLE.SIZE))
           (GO NEXT))))

(\LAP.PLUS
  (LAMBDA (SPELLING N)
    (LET ((ITEM (SPELLING.ITEM SPELLING)) (NUMBER (SPELLING.NUMBER SPELLING)))
      (COND ((EQ ITEM ITEM.NUMBER) (\LAP.NUMBER (IPLUS NUMBER N)))
            ((AND (EQ ITEM ITEM.KERNEL)
                  (IGEQ N 0)
                  (ILESSP (IPLUS (IREMAINDER NUMBER KERNELTABLE.SIZE) N) KERNELTABLE.SIZE))
             (\STORE (SPELLING.NUMBER SPELLING) (IPLUS NUMBER N))
             SPELLING)
            (T (\STORE (SPELLING.ADDEND SPELLING)
                       (LOGAND (IPLUS N (OR (SPELLING.ADDEND SPELLING) 0)) HALFWORD.MASK))
               SPELLING)))))

(\LAP.CELL
  (LAMBDA (NUMBER OFFSET)
    (* The spelling of a word of the object in that pointer word.)
    (LIST ITEM.POINTER (IPLUS (ITIMES NUMBER ATOMCELL.COUNT) OFFSET))))

(\LAP.POINTER
  (LAMBDA (X)
    (* The number of a pointer word that holds X.)
    (OR (CDR (ASSOC X \LAP.POINTERS)) (\LAP.NEWPOINTER X))))

(\LAP.NEWPOINTER
  (LAMBDA (X)
    (LET ((NUMBER (\LAP.NEXTPOINTER \LAP.POINTERS)))
      (SETQ \LAP.POINTERS (CONS (CONS X NUMBER) \LAP.POINTERS))
      NUMBER)))

(\LAP.NEXTPOINTER
  (LAMBDA (POINTERS)
    (COND ((NULL POINTERS) 0)
          ((CDAR POINTERS) (ADD1 (CDAR POINTERS)))
          (T (ADD1 (\LAP.NEXTPOINTER (CDR POINTERS)))))))

(\LAP.UNSHARED
  (LAMBDA (X)
    (* The number of a new pointer word for X, which loading will replace.  So \LAP.POINTER must not find it.)
    (PROG1 (\LAP.NEWPOINTER X) (RPLACD (CAR \LAP.POINTERS) NIL))))

(\LAP.FORM
  (LAMBDA (KEY FORM)
    (* The number of the pointer word that is to hold the value of FORM.)
    (CDR (OR (ASSOC KEY \LAP.FORMS)
             (CAR (SETQ \LAP.FORMS (CONS (CONS KEY (\LAP.UNSHARED FORM)) \LAP.FORMS)))))))

(\LAP.CONSTANT
  (LAMBDA (LEFT RIGHT)
    (* The spelling of the address of a word after the instructions.  Its left half is a number or a pointer.
       \LAP.POOL has ((left . spelling) . address) for each, where a pointer is a list of its number.)
    (LET ((WORD (CONS (COND ((NLISTP LEFT) (LOGAND LEFT HALFWORD.MASK))
                            (T (LIST (\LAP.POINTER (CADR LEFT)))))
                      (\LAP.SPELLING RIGHT))))
      (LIST ITEM.OWN (CDR (OR (SASSOC WORD \LAP.POOL)
                              (PROG1 (CAR (SETQ \LAP.POOL (CONS (CONS WORD \LAP.END) \LAP.POOL)))
                                     (SETQ \LAP.END (ADD1 \LAP.END)))))))))

(\LAP.DATUM
  (LAMBDA (LEFT SPELLING)
    (COND ((LISTP LEFT) (\LAP.ALONE 0 0 SPELLING)
                        (\LAP.DIGITS ITEM.SETLEFT)
                        (\LAP.DIGITS (ITIMES (CAR LEFT) ATOMCELL.COUNT)))
          (T (\LAP.WORD (LRSH LEFT 9) (LOGAND LEFT 777Q) SPELLING)))))

(\LAP.WORD
  (LAMBDA (OP FIELDS SPELLING)
    (* Spell the next word: as a repeat of an earlier one, if there is one and it needs no relocation.)
    (PROG ((ITEM (SPELLING.ITEM SPELLING)) (NUMBER (SPELLING.NUMBER SPELLING)) BUCKET WORDS WORD)
           (AND (OR (EQ ITEM ITEM.OWN) (SPELLING.ADDEND SPELLING)) (RETURN (\LAP.ALONE OP FIELDS SPELLING)))
           (SETQ BUCKET (ADD1 (IREMAINDER (IPLUS OP FIELDS NUMBER) SEEN.BUCKETS)))
           (SETQ WORDS (ELT \LAP.SEEN BUCKET))
      NEXT (COND ((NULL (SETQ WORD (CAR WORDS)))
                  (SETA \LAP.SEEN BUCKET
                        (CONS `(,OP ,FIELDS ,NUMBER ,ITEM . ,\LAP.PC) (ELT \LAP.SEEN BUCKET)))
                  (\LAP.SPELL OP FIELDS ITEM NUMBER))
                 ((AND (EQ (SPELTWORD.OP WORD) OP) (EQ (SPELTWORD.FIELDS WORD) FIELDS)
                       (IEQP (SPELTWORD.NUMBER WORD) NUMBER) (EQ (SPELTWORD.ITEM WORD) ITEM))
                  (\LAP.DIGITS (IPLUS ITEM.REPEAT (IDIFFERENCE \LAP.PC (SPELTWORD.PC WORD))))
                  (\STORE (SPELTWORD.PC WORD) \LAP.PC))
                 (T (SETQ WORDS (CDR WORDS)) (GO NEXT)))
           (SETQ \LAP.PC (ADD1 \LAP.PC)))))

(\LAP.ALONE
  (LAMBDA (OP FIELDS SPELLING)
    (* Spell the next word, which no later one will repeat.)
    (\LAP.SPELL OP FIELDS (SPELLING.ITEM SPELLING) (SPELLING.NUMBER SPELLING))
    (COND ((SPELLING.ADDEND SPELLING) (\LAP.DIGITS ITEM.ADD) (\LAP.DIGITS (SPELLING.ADDEND SPELLING))))
    (SETQ \LAP.PC (ADD1 \LAP.PC))))

(\LAP.SPELL
  (LAMBDA (OP FIELDS ITEM NUMBER)
    (* The item, the left half in three digits of six bits, and the number.)
    (SETQ \LAP.TEXT (CONS (IPLUS DIGIT.FINAL (LOGAND FIELDS 77Q))
                          (CONS (IPLUS DIGIT.FINAL (LLSH (LOGAND OP 7) 3) (LRSH FIELDS 6))
                                (CONS (IPLUS DIGIT.FINAL (LRSH OP 3))
                                      (CONS (IPLUS DIGIT.FINAL ITEM) \LAP.TEXT)))))
    (\LAP.DIGITS NUMBER)))

(\LAP.DIGITS
  (LAMBDA (N)
    (* Leading digits have four bits, and the final one six.)
    (AND (IGREATERP N 77Q) (\LAP.LEADINGDIGITS (LRSH N 6)))
    (SETQ \LAP.TEXT (CONS (IPLUS DIGIT.FINAL (LOGAND N 77Q)) \LAP.TEXT))))

(\LAP.LEADINGDIGITS
  (LAMBDA (N)
    (AND (IGREATERP N 17Q) (\LAP.LEADINGDIGITS (LRSH N 4)))
    (SETQ \LAP.TEXT (CONS (IPLUS DIGIT.LEADING (LOGAND N 17Q)) \LAP.TEXT)))))
STOP
