(* Errors and warnings. In these files #NAME is an identifier of Standard Lisp, and any other name is
   Interlisp's, which a Standard Lisp program can neither see nor redefine.

   An ERRORSET is one of the kernel's, whose flag says what an error shows: NIL nothing, T the message,
   TRACE a traceback, and BOTH.)

(GLOBALVARS \SL.ERRORNUMBER \SL.KERNELERRORS #EMSG* #*GC \GCMESSAGE)
(SPECVARS \ERRORFLAG \OUTPUT)

(SETQ \SL.ERRORNUMBER 0)

(* The text for each error number of the kernel and the library, to follow the culprit.)
(SETQ \SL.KERNELERRORS
      '(0 "is the address of an illegal instruction" 2 "Stack overflow" 9 "could not be opened"
        10 "is not a number" 11 "... is too long for an identifier" 13 "is not open"
        21 "Not enough space for a vector, a string or a number" 22 "" 23 "could not be opened"
        25 "ends a list of arguments" 27 "" 31 "Not enough space"
        42 "could not be opened"))

(DEFINEQ

(#ERROR
  (LAMBDA (NUMBER MESSAGE)
    (* Make the newest ERRORSET give NUMBER, with MESSAGE in EMSG*.)
    (\SL.ERROR (\SL.INTEGER NUMBER '#ERROR) MESSAGE)))

(#ERRORSET
  (LAMBDA (U MSGP TR)
    (* The list of the value of U, or the number of an error. MSGP shows its message, and TR a traceback.)
    (\SL.ERRORSET U (COND (TR (COND (MSGP 'BOTH) (T 'TRACE))) (MSGP T)))))

(\SL.ERRORSET
  (LAMBDA (FORM SHOW)
    (OR (ERRORSET FORM SHOW) (PROG1 \SL.ERRORNUMBER (SETQ \SL.ERRORNUMBER 0)))))

(\SL.ERROR
  (LAMBDA (NUMBER MESSAGE)
    (SETQ #EMSG* MESSAGE)
    (COND ((MEMB \ERRORFLAG '(T BOTH))
           (\SL.ANNOUNCE "*****" MESSAGE T)
           (\DIALECT.SAYWHERE)
           (OR (EQ \OUTPUT T) (\SL.ANNOUNCE "*****" MESSAGE \OUTPUT))))
    (AND (MEMB \ERRORFLAG '(TRACE BOTH)) (\SL.TRACEBACK))
    (SETQ \SL.ERRORNUMBER NUMBER)
    (ERROR!)))

(\SL.FAIL
  (LAMBDA (MESSAGE)
    (* An error that the system has found.)
    (\SL.ERROR 0 MESSAGE)))

(\SL.WARN
  (LAMBDA (MESSAGE)
    (\SL.ANNOUNCE "***" MESSAGE T)))

(\SL.ANNOUNCE
  (LAMBDA (STARS MESSAGE FILE)
    (* Print a message on a line of its own. An error in doing so is not shown.)
    (PROG ((\ERRORFLAG NIL))
          (FRESHLINE FILE)
          (PRIN1 STARS FILE)
      NEXT (COND (MESSAGE (PRIN1 " " FILE)
                          (COND ((NLISTP MESSAGE) (PRIN1 MESSAGE FILE))
                                (T (PRIN1 (CAR MESSAGE) FILE)
                                   (SETQ MESSAGE (CDR MESSAGE))
                                   (AND MESSAGE (NLISTP MESSAGE) (PRIN1 " ." FILE))
                                   (GO NEXT)))))
          (TERPRI FILE))))

(\SL.TRACEBACK
  (LAMBDA NIL
    (\DIALECT.TRACEBACK (SUBST '#PROG '*PROG*LAM (SUBSET (\DIALECT.FRAMES) (FUNCTION \SL.OWNFRAMEP))))))

(\SL.OWNFRAMEP
  (LAMBDA (FRAME)
    (* True of the frame of a user's function, or of a PROG that binds something.)
    (AND (LITATOM (CAR FRAME))
         (COND ((CDR FRAME) (NEQ (CADR FRAME) (\FINDATOM (CADR FRAME) (\DIALECT.HOSTOBLIST))))
               (T (AND (NEQ (CAR FRAME) '#PROG) (\DIALECT.OWNP (CAR FRAME))))))))

(\SL.MISMATCH
  (LAMBDA (CULPRIT TYPE FN)
    (\SL.FAIL (LIST CULPRIT "not" TYPE "for" FN))))

(\NOTPAIR
  (LAMBDA (CULPRIT FN)
    (* The kernel names FN by an atom of Interlisp.)
    (\SL.MISMATCH CULPRIT "dotted-pair" (\DIALECT.INTERN FN))))

(\SL.ID
  (LAMBDA (X FN)
    (* X, which FN needs to be an identifier.)
    (COND ((LITATOM X) X)
          (T (\SL.MISMATCH X "id" FN)))))

(\SL.IDLIST
  (LAMBDA (X FN)
    (* X, which FN needs to be a list of identifiers.)
    (PROG ((REST X))
      NEXT (COND ((NULL REST) (RETURN X))
                 ((NLISTP REST) (\SL.MISMATCH X "id-list" FN)))
          (\SL.ID (CAR REST) FN)
          (SETQ REST (CDR REST))
          (GO NEXT))))

(\SL.INTEGER
  (LAMBDA (X FN)
    (* X, which FN needs to be an integer.)
    (COND ((OR (FIXP X) (\BIGNUMP X)) X)
          (T (\SL.MISMATCH X "integer" FN)))))

(\SL.MISCOUNT
  (LAMBDA (FN)
    (\SL.FAIL (COND ((LITATOM FN) (LIST "Number of parameters do not match in" FN))
                    (T "Number of parameters do not match")))))

(\SL.KERNELERROR
  (LAMBDA (NUMBER CULPRIT)
    (* What becomes \ERROR.)
    (LET ((TEXT (LISTGET \SL.KERNELERRORS NUMBER)))
      (SELECTQ NUMBER
        (14 (\SL.MISMATCH CULPRIT "id" '#PROG))
        (18 (\DIALECT.BREAK))
        (35 (\SL.UNBINDABLE CULPRIT))
        (37 (\SL.BADTEXT \INPUT
                         (COND ((EQ CULPRIT '%.) "A dot must stand before the last element of a list")
                               (T "A quote has nothing after it"))))
        ((2 21 31) (\SL.FAIL TEXT))
        ((22 27) (\SL.FAIL CULPRIT))
        (\SL.FAIL (COND (TEXT (LIST CULPRIT TEXT)) (T (LIST "System error" NUMBER CULPRIT))))))))

(\SL.GCMESSAGE
  (LAMBDA (TYPE WORDS)
    (AND #*GC (\SL.WARN (LIST "Garbage collection" (\GCCOUNT) "leaves" (\FREEWORDS) "words free")))))
)
STOP
