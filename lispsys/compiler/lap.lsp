(* The last pass: from LAP to an array of code.

   A unit is (name argtype parameters free-variables statements).  A statement is a number, which is a
   label, or (op ac address index indirect).  The op is a mnemonic or a whole word, and an index of @
   means indirect.  An address is a number, the name of an accumulator, a COREVAL, or

     (TAG n)          a label                  (PLUS address n)
     (QUOTE x)        the pointer x            (VALUE atom), (CALL atom)   the atom's cells
     (XWD left right) a word after the code    (HERE)   this statement
     (WORD k c)       the number k times ZERO plus c: immediate if it can be, else a word after the code

   Nothing in it depends on where this release has its routines or its objects.)

(DEFLIST '((ADJSP 105000Q) (FLTR 127000Q) (LDB 135000Q) (FADR 144000Q) (FSBR 154000Q) (FMPR 164000Q)
           (FDVR 174000Q) (MOVE 200000Q) (MOVEI 201000Q) (MOVEM 202000Q) (MOVSI 205000Q) (MOVN 210000Q)
           (MOVNI 211000Q) (IMUL 220000Q) (IDIV 230000Q) (ASH 240000Q) (LSH 242000Q) (EXCH 250000Q)
           (JRST 254000Q)
           (PUSHJ 260000Q) (PUSH 261000Q) (POP 262000Q) (POPJ 263000Q) (JSP 265000Q) (ADD 270000Q)
           (SUB 274000Q) (SUBI 275000Q) (CAIE 302000Q) (CAIL 301000Q) (CAILE 303000Q) (CAIGE 305000Q)
           (CAIN 306000Q) (CAML 311000Q) (CAME 312000Q) (CAMLE 313000Q) (CAMGE 315000Q) (CAMN 316000Q)
           (CAMG 317000Q) (JUMPE 322000Q) (JUMPN 326000Q) (SKIPL 331000Q) (SKIPGE 335000Q) (SKIPN 336000Q)
           (AND 404000Q) (XOR 430000Q) (IOR 434000Q) (HRLI 505000Q) (HRLM 506000Q) (HRRI 541000Q)
           (HRRM 542000Q) (HRRZ 550000Q) (HLRZ 554000Q) (TLNE 603000Q) (TLNN 607000Q) (TDZA 634000Q))
         'OPD)

(\UNCHECKEDFILE)

(DEFINEQ

(\LAP
  (LAMBDA (UNIT FLAGS)
    (* The code for UNIT.  FLAGS go in its first word, beside the ARGTYPE.)
    (LET* ((STATEMENTS (CAR (CDDDDR UNIT)))
           (\PCS (\NEWARRAY (\LAP.LASTLABEL STATEMENTS) 0 0))
           (\POOLPC (\LAP.PLACE STATEMENTS))
           (\LITERALS (REVERSE (CONS (CAR UNIT) (CONS (LENGTH (CADDR UNIT)) (CADDR UNIT)))))
           (\PC 0)
           \POOL \RELOCATE WORDS)
      (MAPC STATEMENTS (FUNCTION (LAMBDA (STATEMENT)
                                   (COND ((LISTP STATEMENT)
                                          (SETQ \PC (ADD1 \PC))
                                          (SETQ \RELOCATE NIL)
                                          (SETQ WORDS
                                                (CONS (CONS (\LAP.WORD STATEMENT) \RELOCATE) WORDS)))))))
      (\LAP.ARRAY (CONS (LIST (XWD (IPLUS FLAGS (CADR UNIT)) \POOLPC)) (DREVERSE (NCONC \POOL WORDS)))
                  \POOLPC
                  (DREVERSE \LITERALS)))))

(\LAP.LASTLABEL
  (LAMBDA (STATEMENTS)
    (LET ((LAST 1))
      (MAPC STATEMENTS (FUNCTION (LAMBDA (X) (AND (NLISTP X) (IGREATERP X LAST) (SETQ LAST X)))))
      LAST)))

(\LAP.PLACE
  (LAMBDA (STATEMENTS)
    (* Put the address of each label in \PCS.  The value is the address after the last statement.)
    (LET ((PC 1))
      (MAPC STATEMENTS (FUNCTION (LAMBDA (X) (COND ((LISTP X) (SETQ PC (ADD1 PC))) (T (SETA \PCS X PC))))))
      PC)))

(\LAP.WORD
  (LAMBDA (STATEMENT)
    (LET ((OP (CAR STATEMENT)) (ADDRESS (CADDR STATEMENT)) (INDEX (CADDDR STATEMENT)) (MODE 0))
      (COND ((EQ (CAR (LISTP ADDRESS)) 'WORD)
             (LET ((N (\LAP.NUMBER ADDRESS)))
               (COND ((MEMB OP '(FADR FSBR FMPR FDVR))
                      (COND ((ZEROP (LOGAND N 777777Q)) (SETQ MODE 1) (SETQ ADDRESS (LRSH N 18)))))
                     ((ZEROP (LRSH N 18))
                      (SETQ MODE (SELECTQ OP ((CAML CAME CAMLE CAMGE CAMN CAMG) -8) 1))
                      (SETQ ADDRESS N))
                     ((AND (ZEROP (LRSH (IMINUS N) 18)) (OR (EQ OP 'ADD) (EQ OP 'MOVE)))
                      (SETQ OP (COND ((EQ OP 'ADD) 'SUBI) (T 'MOVNI)))
                      (SETQ ADDRESS (IMINUS N)))))))
      (LOGOR (COND ((NUMBERP OP) OP)
                   (T (LLSH (IPLUS (OR (GETPROP OP 'OPD) (\OPCODE OP) (ERROR OP "- OPCODE? - LAP"))
                                   (LLSH MODE 9)) 18)))
             (LLSH (LOGAND (\LAP.ADDRESS (CADR STATEMENT)) 15) 23)
             (COND ((OR (EQ INDEX '@) (CAR (CDDDDR STATEMENT))) 20000000Q) (T 0))
             (COND ((EQ INDEX '@) 0) (T (LLSH (LOGAND (\LAP.ADDRESS INDEX) 15) 18)))
             (LOGAND (\LAP.ADDRESS ADDRESS) 777777Q)))))

(\LAP.NUMBER
  (LAMBDA (WORD)
    (IPLUS (ITIMES (CADR WORD) (\LAP.ADDRESS 'ZERO)) (CADDR WORD))))

(\LAP.ADDRESS
  (LAMBDA (X)
    (* The value of an address.  \RELOCATE becomes true if that is within the code.)
    (COND ((NULL X) 0)
          ((NUMBERP X) X)
          ((NLISTP X) (SELECTQ X (P 15) (T 9) (N 8) (F 14) (FREE 13) (FN 7) (U 10)
                        (OR (GETPROP X 'COREVAL) (ERROR X "- LAPERROR"))))
          (T (SELECTQ (CAR X)
               (TAG (SETQ \RELOCATE T) (ELT \PCS (CADR X)))
               (QUOTE (\LAP.POINTER (CADR X)))
               (CALL (IPLUS (\LAP.POINTER (CADR X)) (\LAP.ADDRESS 'CALLCELL)))
               (VALUE (IPLUS (\LAP.POINTER (CADR X)) (\LAP.ADDRESS 'VALUECELL)))
               (PLUS (IPLUS (\LAP.ADDRESS (CADR X)) (CADDR X)))
               (XWD (\LAP.CONSTANT (XWD (\LAP.ADDRESS (CADR X)) (\LAP.ADDRESS (CADDR X)))))
               (WORD (\LAP.CONSTANT (\LAP.NUMBER X)))
               (HERE (SETQ \RELOCATE T) \PC)
               (ERROR X "- LAPERROR"))))))

(\LAP.POINTER
  (LAMBDA (X)
    (* The address of X, which the code must keep from the collector.)
    (AND \SYSTEMCODE (SETQ X (\PACK.COPY X)))
    (OR (NULL X) (SMALLP X) (MEMB X \LITERALS) (SETQ \LITERALS (CONS X \LITERALS)))
    (APPLY* 'LOC X)))

(\LAP.CONSTANT
  (LAMBDA (WORD)
    (* The address of a word after the instructions.  \POOL has those words, last first.)
    (LET* ((ENTRY (CONS WORD \RELOCATE))
           (FOUND (SOME \POOL
                        (FUNCTION (LAMBDA (OLD) (AND (IEQP (CAR OLD) WORD) (EQ (CDR OLD) \RELOCATE)))))))
      (COND ((NULL FOUND)
             (SETQ FOUND (SETQ \POOL (CONS ENTRY \POOL)))
             (SETQ \POOLPC (ADD1 \POOLPC))))
      (SETQ \RELOCATE T)
      (IPLUS \POOLPC -1 (IDIFFERENCE (LENGTH FOUND) (LENGTH \POOL))))))

(\LAP.ARRAY
  (LAMBDA (WORDS COUNT POINTERS)
    (* Each of the COUNT WORDS is (word . relocate).  docs/kernel.md has the layout.)
    (LET* ((UNBOXED (IPLUS COUNT (IQUOTIENT (IPLUS COUNT 35) 36)))
           (CODE (\NEWCODE UNBOXED (LENGTH POINTERS)))
           (BASE (\BODY CODE))
           (PC 0))
      (MAPC WORDS (FUNCTION (LAMBDA (ENTRY)
                              (COND ((CDR ENTRY)
                                     (LET ((BITS (IPLUS COUNT 1 (IQUOTIENT PC 36))))
                                       (SETA CODE BITS (LOGOR (ELT CODE BITS)
                                                              (LLSH 1 (IDIFFERENCE 35 (IREMAINDER PC 36))))))
                                     (RPLACA ENTRY (XWD (LRSH (CAR ENTRY) 18) (IPLUS (CAR ENTRY) BASE)))))
                              (SETA CODE (SETQ PC (ADD1 PC)) (CAR ENTRY)))))
      (MAPC POINTERS (FUNCTION (LAMBDA (X) (SETA CODE (SETQ UNBOXED (ADD1 UNBOXED)) X))))
      CODE))))
STOP
