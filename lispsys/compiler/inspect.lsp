(* Reading compiled code: its words, what they refer to, and CALLSCCODE.)

(* Opcodes, and the accumulators N and P.)
(\CONSTANTS (OPCODE.MOVEI 201Q) (OPCODE.PUSHJ 260Q) (OPCODE.PUSH 261Q) (OPCODE.HRRZI 551Q) (AC.COUNT 10Q))

(* What CALLSCCODE has found so far, each last first.)
(SPECVARS \CODE.LINKED \CODE.CALLED \CODE.BOUND \CODE.USED)

(DEFINEQ

(\CODE.ARRAY
  (LAMBDA (FN)
    (* The array of the compiled function or code FN; for swapped code, a copy.  NIL if there is none.)
    (LET ((DEF (\DEFOF FN)))
      (COND ((SWPARRAYP DEF) (\SWAPBACK DEF))
            ((EQ (TYPENAME DEF) 'CCODEP) DEF)))))

(\CODE.COUNT
  (LAMBDA (CODE)
    (* The number of instructions and constants, with the word that says so.)
    (LOGAND (ELT CODE 1) HALFWORD.MASK)))

(\CODE.WORD
  (LAMBDA (CODE PC)
    (ELT CODE (ADD1 PC))))

(\CODE.OWNP
  (LAMBDA (CODE PC)
    (* True if the right half of that word is an address in the code itself.)
    (MINUSP (LLSH (\CODE.WORD CODE (IPLUS (\CODE.COUNT CODE) (IQUOTIENT PC 36))) (IREMAINDER PC 36)))))

(\CODE.POINTERS
  (LAMBDA (CODE)
    (* What the pointer words hold, last first.)
    (LET ((N (ARRAYTYP CODE)) POINTERS)
      (FRPTQ (IDIFFERENCE (ARRAYSIZE CODE) N) (SETQ POINTERS (CONS (ELT CODE (SETQ N (ADD1 N))) POINTERS)))
      POINTERS)))

(\CODE.REFERENT
  (LAMBDA (ADDRESS POINTERS)
    (* (object . offset), if ADDRESS is that of one of POINTERS or of a cell of such an atom.)
    (PROG (X OFFSET)
      NEXT (OR POINTERS (RETURN NIL))
           (SETQ X (CAR POINTERS))
           (SETQ OFFSET (IDIFFERENCE ADDRESS (\ADDRESS X)))
           (AND X (NOT (SMALLP X))
                (OR (ZEROP OFFSET) (AND (LITATOM X) (IGREATERP OFFSET 0) (ILESSP OFFSET ATOMCELL.COUNT)))
                (RETURN (CONS X OFFSET)))
           (SETQ POINTERS (CDR POINTERS))
           (GO NEXT))))

(\WORD.OPCODE
  (LAMBDA (WORD)
    (LRSH WORD 27)))

(\WORD.AC
  (LAMBDA (WORD)
    (LOGAND (LRSH WORD 23) 17Q)))

(\CODE.CALLEE
  (LAMBDA (CODE PC POINTERS)
    (* The atom that the instruction at PC calls, or NIL.)
    (LET* ((WORD (\CODE.WORD CODE PC))
           (REFERENT (AND (EQ (\WORD.OPCODE WORD) OPCODE.PUSHJ)
                          (\CODE.REFERENT (LOGAND WORD HALFWORD.MASK) POINTERS))))
      (AND (EQ (CDR REFERENT) ATOMCELL.CALL) (CAR REFERENT)))))

(\CODE.LINKEDP
  (LAMBDA (CODE PC)
    (* True if the call at PC is linked.)
    (LET ((WORD (\CODE.WORD CODE (SUB1 PC))))
      (AND (EQ (\WORD.OPCODE WORD) OPCODE.HRRZI) (EQ (\WORD.AC WORD) AC.COUNT)))))

(\CODE.PARTP
  (LAMBDA (X)
    (* True if X names a subfunction, such as FOOA0001, or an inner function of a block, such as BLOCK/FOO.)
    (AND (LITATOM X)
         (CCODEP X)
         (IGREATERP (NCHARS X) 2)
         (EQ (\CODEREF (GETD X) 0) X)
         (OR (STRPOS "A0" X -5 NIL T) (AND (STRPOS "/" X 2) (NOT (\SYSTEMCODEP (GETD X))))))))

(\CODE.MAPPARTS
  (LAMBDA (FN VISITOR DONE)
    (* Apply VISITOR to the name and the array of FN, and of each of its parts that is not on the list in
       the CAR of DONE.)
    (LET ((CODE (\CODE.ARRAY FN)))
      (RPLACA DONE (CONS FN (CAR DONE)))
      (APPLY* VISITOR FN CODE)
      (MAPC (DREVERSE (\CODE.POINTERS CODE))
            (FUNCTION (LAMBDA (X)
                        (AND (\CODE.PARTP X) (NOT (MEMB X (CAR DONE))) (\CODE.MAPPARTS X VISITOR DONE))))))))

(CALLSCCODE
  (LAMBDA (FN)
    (* For a compiled function with its subfunctions, a list of four lists: the functions that it calls by
       links, those that it calls otherwise, the variables that it binds, and those that it uses freely.)
    (OR (\CODE.ARRAY FN) (ERROR (\DEFOF FN) "not compiled code" T))
    (LET (\CODE.LINKED \CODE.CALLED \CODE.BOUND \CODE.USED)
      (\CODE.MAPPARTS FN '\CODE.SURVEY (LIST NIL))
      (MAPCAR (LIST \CODE.LINKED \CODE.CALLED \CODE.BOUND (LDIFFERENCE \CODE.USED \CODE.BOUND))
              (FUNCTION REVERSE)))))

(\CODE.SURVEY
  (LAMBDA (FN CODE)
    (LET ((POINTERS (\CODE.POINTERS CODE)) (PC 0))
      (SETQ \CODE.BOUND (\DECLARE.WITH \CODE.BOUND (MKLIST (ARGLIST CODE))))
      (FRPTQ (SUB1 (\CODE.COUNT CODE))
             (LET* ((WORD (\CODE.WORD CODE (SETQ PC (ADD1 PC))))
                    (REFERENT (\CODE.REFERENT (LOGAND WORD HALFWORD.MASK) POINTERS))
                    (X (CAR REFERENT)))
               (COND ((\CODE.CALLEE CODE PC POINTERS) (\CODE.NOTECALL X (\CODE.LINKEDP CODE PC)))
                     ((IEQP (LRSH WORD 18) QUIET.MARK)
                      (MAPC X (FUNCTION (LAMBDA (SCOPE)
                                          (SETQ \CODE.BOUND
                                                (\DECLARE.WITH \CODE.BOUND
                                                               (SUBSET (CDR SCOPE) (FUNCTION LITATOM))))))))
                     ((NEQ (CDR REFERENT) ATOMCELL.VALUE))
                     ((EQ (\WORD.OPCODE WORD) OPCODE.PUSH)
                      (SETQ \CODE.BOUND (\DECLARE.WITH \CODE.BOUND (REMOVE '\ERRORFLAG (LIST X)))))
                     ((NEQ X '\ERRORFLAG) (SETQ \CODE.USED (\DECLARE.WITH \CODE.USED (LIST X))))))))))

(\CODE.NOTECALL
  (LAMBDA (FN LINKED)
    (* A link is an atom with the function's name.  The compiler calls some functions by names of its own.)
    (LET ((NAME (SELECTQ FN (\APPEND2 'APPEND) (\NCONC2 'NCONC) (\PLUS2 'PLUS) (\TIMES2 'TIMES)
                  (OR (\FINDATOM FN) FN))))
      (COND ((\CODE.PARTP FN))
            (LINKED (SETQ \CODE.LINKED (\DECLARE.WITH \CODE.LINKED (LIST NAME))))
            (T (SETQ \CODE.CALLED (\DECLARE.WITH \CODE.CALLED (LIST NAME)))))))))
STOP
