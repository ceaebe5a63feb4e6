(* DISASSEMBLE: the words of a function as they are in memory, in the notation of MACRO-10.)

(\CONSTANTS (OPCODE.FIRST 100Q) (OPCODE.LAST 677Q) (OPCODE.JRST 254Q) (OPCODE.POPJ 263Q) (OPCODE.JSP 265Q)
            (MNEMONIC.WIDTH 7) (WORD.INDIRECT 20000000Q) (KERNEL.ORIGIN 700000Q))

(* A SUBR does not say where it ends.  A jump this far ahead is taken to stay within it.)
(\CONSTANTS (SUBR.REACH 100Q))

(* What names an address: the function, where its word 0 is, the labels of an ASSEMBLE, the pointer words,
   and (address . name) for each SUBR.)
(SPECVARS \DIS.NAME \DIS.BASE \DIS.LABELS \DIS.POINTERS \DIS.SUBRS \DIS.FILE)

(DEFINEQ

(DISASSEMBLE
  (LAMBDA (FN FILE)
    (* Prints the instructions of a SUBR or a compiled function, with their addresses and words in octal, on
       FILE or the terminal. Returns FN.)
    (LET ((DEF (\DEFOF FN)) (\DIS.FILE (OR FILE T)) \DIS.NAME \DIS.BASE \DIS.LABELS \DIS.POINTERS \DIS.SUBRS)
      (MAPATOMS (FUNCTION \DIS.NOTESUBR))
      (COND ((SUBRP DEF) (\DIS.SUBR (COND ((LITATOM FN) FN) (T 'SUBR)) (CDR DEF)))
            ((\CODE.ARRAY DEF) (\DIS.CODE DEF (\CODE.ARRAY DEF)))
            (T (ERROR FN (COND (DEF "is neither compiled nor a SUBR") (T "is not defined")) T))))
    FN))

(\DIS.NOTESUBR
  (LAMBDA (ATOM)
    (* Of several names for one SUBR, the shortest is most likely its own.)
    (LET* ((ADDRESS (AND (SUBRP ATOM) (FGETD ATOM))) (OLD (AND ADDRESS (SASSOC ADDRESS \DIS.SUBRS))))
      (COND (OLD (AND (ILESSP (NCHARS ATOM) (NCHARS (CDR OLD))) (RPLACD OLD ATOM)))
            (ADDRESS (SETQ \DIS.SUBRS (CONS (CONS ADDRESS ATOM) \DIS.SUBRS)))))))

(\DIS.CODE
  (LAMBDA (DEF CODE)
    (* CODE is DEF, or a copy of it at another address if DEF is swapped.)
    (LET ((POOL (\DIS.POOL CODE)) (PC 0))
      (SETQ \DIS.NAME (\CODEREF CODE 0))
      (SETQ \DIS.BASE (COND ((SWPARRAYP DEF) (LOGAND (\GETWORD DEF 0) HALFWORD.MASK)) (T (\BODY CODE))))
      (SETQ \DIS.POINTERS (\CODE.POINTERS CODE))
      (AND (EQ (CAR (LISTP (CAR \DIS.POINTERS))) '\LABELS) (SETQ \DIS.LABELS (CDAR \DIS.POINTERS)))
      (FRPTQ (SUB1 (\CODE.COUNT CODE))
             (LET ((WORD (\CODE.WORD CODE (SETQ PC (ADD1 PC)))) (OWN (\CODE.OWNP CODE PC)))
               (AND OWN (SETQ WORD (IPLUS WORD (IDIFFERENCE \DIS.BASE (\BODY CODE)))))
               (\DIS.LINE PC WORD OWN (IGEQ PC POOL)))))))

(\DIS.POOL
  (LAMBDA (CODE)
    (* Where the constants begin: they come last, and an instruction that does not jump refers to each.)
    (LET ((PC 0) (END (\CODE.COUNT CODE)) DATA)
      (FRPTQ (SUB1 END)
             (LET ((WORD (\CODE.WORD CODE (SETQ PC (ADD1 PC)))))
               (AND (\CODE.OWNP CODE PC)
                    (IGEQ (\WORD.OPCODE WORD) OPCODE.FIRST)
                    (NOT (\DIS.JUMPP WORD))
                    (SETQ DATA (CONS (IDIFFERENCE (LOGAND WORD HALFWORD.MASK) (\BODY CODE)) DATA)))))
      (PROG NIL
        NEXT (COND ((MEMB (SUB1 END) DATA) (SETQ END (SUB1 END)) (GO NEXT))))
      END)))

(\DIS.SUBR
  (LAMBDA (NAME ADDRESS)
    (* Go on to an instruction that never comes back, which none before it skips or jumps past.)
    (SETQ \DIS.NAME NAME)
    (SETQ \DIS.BASE ADDRESS)
    (PROG ((PC 0) (REACHED 0) WORD TARGET)
      NEXT (SETQ WORD (OPENR (IPLUS ADDRESS PC)))
           (SETQ TARGET (IDIFFERENCE (LOGAND WORD HALFWORD.MASK) ADDRESS))
           (OR (AND (\DIS.JUMPP WORD) (IGEQ TARGET 0) (ILESSP TARGET (IPLUS PC SUBR.REACH))
                    (NOT (MEMB (\WORD.OPCODE WORD) '(OPCODE.PUSHJ OPCODE.JSP)))
                    (OR (ZEROP TARGET) (NOT (SASSOC (IPLUS ADDRESS TARGET) \DIS.SUBRS))))
               (SETQ TARGET NIL))
           (\DIS.LINE PC WORD TARGET NIL)
           (SETQ REACHED (IMAX REACHED (OR TARGET 0) (COND ((\DIS.SKIPP WORD) (IPLUS PC 2)) (T 0))))
           (SETQ PC (ADD1 PC))
           (AND (OR (ILEQ PC REACHED) (NOT (\DIS.ENDP WORD)))
                (ILESSP (IPLUS ADDRESS PC) HALFWORD.MASK)
                (IGEQ (\WORD.OPCODE WORD) OPCODE.FIRST)
                (GO NEXT)))))

(\DIS.MNEMONIC
  (LAMBDA (WORD)
    (* The name of the instruction, or NIL.)
    (LET* ((OPCODE (\WORD.OPCODE WORD))
           (START (IPLUS 2 (ITIMES MNEMONIC.WIDTH (IDIFFERENCE OPCODE OPCODE.FIRST)))))
      (AND (IGEQ OPCODE OPCODE.FIRST) (ILEQ OPCODE OPCODE.LAST) (NEQ (NTHCHAR \MNEMONICS START) '-)
           (SUBSTRING \MNEMONICS START (SUB1 (STRPOS " " \MNEMONICS START)))))))

(\DIS.FAMILYP
  (LAMBDA (WORD PREFIXES)
    (LET ((NAME (\DIS.MNEMONIC WORD)))
      (AND NAME (SOME PREFIXES (FUNCTION (LAMBDA (PREFIX) (STRPOS PREFIX NAME 1 NIL T))))))))

(\DIS.JUMPP
  (LAMBDA (WORD)
    (\DIS.FAMILYP WORD '("J" "AOJ" "SOJ" "AOBJ" "PUSHJ"))))

(\DIS.SKIPP
  (LAMBDA (WORD)
    (* True if the instruction may skip, as a routine of the kernel may.)
    (OR (\DIS.FAMILYP WORD '("CA" "SKIP" "AOS" "SOS" "TR" "TL" "TD" "TS" "JSYS" "JSP"))
        (AND (EQ (\WORD.OPCODE WORD) OPCODE.PUSHJ) (ZEROP (LOGAND WORD WORD.INDIRECT))))))

(\DIS.ENDP
  (LAMBDA (WORD)
    (\DIS.FAMILYP WORD '("JRST" "POPJ" "AOJA" "SOJA"))))

(\DIS.LINE
  (LAMBDA (PC WORD OWN DATAP)
    (* OWN is true if the right half is an address in the function.)
    (LET ((NAME (AND (NOT DATAP) (\DIS.MNEMONIC WORD))) (RIGHT (LOGAND WORD HALFWORD.MASK)))
      (MAPC (LIST (IPLUS \DIS.BASE PC) (LRSH WORD 18) RIGHT)
            (FUNCTION (LAMBDA (HALF) (\COMPILE.OCTAL HALF 6 \DIS.FILE))))
      (PRIN3 (CONCAT " " (\DIS.PADDED (\DIS.PLACE PC) (IPLUS (NCHARS \DIS.NAME) 6))
                     (COND (NAME (\DIS.PADDED NAME 8)) (T ""))
                     (COND (NAME (\DIS.OPERANDS WORD OWN))
                           (T (CONCAT (\DIS.ADDRESS (LRSH WORD 18) NIL T) ",," (\DIS.ADDRESS RIGHT OWN T)))))
             \DIS.FILE)
      (TERPRI \DIS.FILE))))

(\DIS.PADDED
  (LAMBDA (TEXT WIDTH)
    (CONCAT TEXT (ALLOCSTRING (IMAX 1 (IDIFFERENCE WIDTH (NCHARS TEXT))) CH.SPACE))))

(\DIS.OPERANDS
  (LAMBDA (WORD OWN)
    (* An immediate operand that is high enough to be a small integer is shown as one.)
    (LET* ((AC (\WORD.AC WORD))
           (INDEX (LOGAND (LRSH WORD 18) 17Q))
           (RIGHT (LOGAND WORD HALFWORD.MASK))
           (IMMEDIATE (\DIS.FAMILYP WORD '("MOVEI" "CAI" "ADDI" "SUBI"))))
      (CONCAT (COND ((ZEROP AC) "") (T (CONCAT (\DIS.ACCUMULATOR AC) ",")))
              (COND ((ZEROP (LOGAND WORD WORD.INDIRECT)) "") (T "@"))
              (COND ((AND (ZEROP RIGHT) (OR (NEQ INDEX 0) (EQ (\WORD.OPCODE WORD) OPCODE.POPJ))) "")
                    ((AND (ILEQ RIGHT 17Q) (ZEROP INDEX) (NOT IMMEDIATE)
                          (NOT (\DIS.FAMILYP WORD '("ADJSP" "LSH" "ASH" "ROT" "TR" "TL" "JSYS")))
                          (NEQ (NTHCHAR (\DIS.MNEMONIC WORD) -1) 'I))
                     (\DIS.ACCUMULATOR RIGHT))
                    (T (\DIS.ADDRESS RIGHT OWN IMMEDIATE)))
              (COND ((ZEROP INDEX) "") (T (CONCAT "(" (\DIS.ACCUMULATOR INDEX) ")")))))))

(\DIS.ACCUMULATOR
  (LAMBDA (N)
    (* Its name in the kernel's source.)
    (CAR (NTH '(NIL A B C D E G FN N T U V W FREE F P) (ADD1 N)))))

(\DIS.PLACE
  (LAMBDA (PC)
    (OR (CAAR (SOME \DIS.LABELS (FUNCTION (LAMBDA (LABEL) (EQ (CDR LABEL) PC)))))
        (\DIS.PLUS \DIS.NAME PC))))

(\DIS.PLUS
  (LAMBDA (NAME OFFSET)
    (COND ((ZEROP OFFSET) NAME) (T (CONCAT NAME "+" (\DIS.OCTAL OFFSET))))))

(\DIS.OCTAL
  (LAMBDA (N)
    (CONCAT (COND ((IGREATERP N 7) (\DIS.OCTAL (LRSH N 3))) (T ""))
            (CHARACTER (IPLUS (CHCON1 "0") (LOGAND N 7))))))

(\DIS.ADDRESS
  (LAMBDA (ADDRESS OWN IMMEDIATE)
    (* The text for a half word.  A Lisp object has a quote before it.)
    (LET ((REFERENT (\CODE.REFERENT ADDRESS (CONS (\DIS.KERNELATOM ADDRESS) \DIS.POINTERS))))
      (COND (OWN (\DIS.PLACE (IDIFFERENCE ADDRESS \DIS.BASE)))
            (REFERENT (SELECTQ (CDR REFERENT)
                        (0 (CONCAT "'" (\DIS.BRIEFLY (CAR REFERENT))))
                        (ATOMCELL.VALUE (CONCAT (CAR REFERENT) "+AT.VALUE"))
                        (ATOMCELL.CALL (CONCAT (CAR REFERENT) "+AT.CALL"))
                        (\DIS.PLUS (CAR REFERENT) (CDR REFERENT))))
            ((IGREATERP ADDRESS 777700Q) (CONCAT "-" (\DIS.OCTAL (LOGAND (IMINUS ADDRESS) HALFWORD.MASK))))
            ((IEQP ADDRESS KERNEL.ORIGIN) "SMALL")
            ((AND IMMEDIATE (IGREATERP ADDRESS KERNEL.ORIGIN))
             (CONCAT "'" (IDIFFERENCE ADDRESS INTEGER.ZERO)))
            ((AND (NOT IMMEDIATE) (OR (CDR (SASSOC ADDRESS \DIS.SUBRS)) (\DIS.KERNELNAME ADDRESS))))
            (T (\DIS.OCTAL ADDRESS))))))

(\DIS.KERNELATOM
  (LAMBDA (ADDRESS)
    (* In a SUBR, the atom that has a cell at ADDRESS, if any.  Its value cell begins with its own address.)
    (LET ((FIRST (IDIFFERENCE ADDRESS (IREMAINDER ADDRESS ATOMCELL.COUNT))))
      (AND (NULL \DIS.POINTERS)
           (IGREATERP FIRST 0)
           (LITATOM (VAG FIRST))
           (IEQP (LRSH (OPENR (IPLUS FIRST ATOMCELL.VALUE)) 18) FIRST)
           (VAG FIRST)))))

(\DIS.KERNELNAME
  (LAMBDA (ADDRESS)
    (* The name of a place in the kernel, or of a word in one of its tables for each accumulator.)
    (OR (CAR (SOME \KERNELNAMES (FUNCTION (LAMBDA (NAME)
                                            (AND (IEQP (\COREVAL NAME) ADDRESS) (NOT (\DIS.TABLEP NAME)))))))
        (CAR (MAPCONC \KERNELNAMES
                      (FUNCTION (LAMBDA (NAME)
                                  (LET ((OFFSET (IDIFFERENCE ADDRESS (\COREVAL NAME))))
                                    (AND (\DIS.TABLEP NAME)
                                         (IGREATERP OFFSET 0)
                                         (ILEQ OFFSET (COND ((EQ NAME 'PAGEOF) 17Q) (T AC.LASTARG)))
                                         (LIST (CONCAT NAME "+" (\DIS.ACCUMULATOR OFFSET))))))))))))

(\DIS.TABLEP
  (LAMBDA (NAME)
    (MEMB NAME '(PAGEOF BIASED BOXINTEGER NOTLIST CLAMPED LISTOF UNBOUND INCREMENTED DECREMENTED UNBOXPAIR
                 BOXFLOAT UNBOXFLOAT))))

(\DIS.BRIEFLY
  (LAMBDA (X)
    (* The printed form of X, of which a list shows only the first few elements.)
    (COND ((NLISTP X) (MKSTRING X T))
          (T (LET ((TEXT "") (BLANK ""))
               (FRPTQ 4 (COND ((LISTP X)
                               (SETQ TEXT (CONCAT TEXT BLANK
                                                  (COND ((LISTP (CAR X)) "&") (T (MKSTRING (CAR X) T)))))
                               (SETQ BLANK " ")
                               (SETQ X (CDR X)))))
               (CONCAT "(" TEXT (COND (X " --") (T "")) ")")))))))
STOP
