(* ADVISE. An advised function is defined as a LAMBDA expression that is made of its advice and a call of its
   basic definition. A new definition replaces only the basic one. Tracing goes around the advice.)

(GLOBALVARS \ZL.ADVICE)

(* For each advised function. A piece of advice is (class name . forms), and those of a class are in order.)
(\FIELDS ADVISED (NAME WRAPPER BASIC . PIECES))
(\FIELDS ADVICE (CLASS NAME . FORMS))

(SETQ \ZL.ADVICE NIL)

(DEFINEQ

(\ZL.ADVISED
  (LAMBDA (NAME)
    (* The entry of NAME, unless FSET has replaced its definition, advice and all.)
    (LET ((ENTRY (ASSOC NAME \ZL.ADVICE)))
      (AND ENTRY (EQ (ADVISED.WRAPPER ENTRY) (OR (\ZL.UNTRACED NAME) (\ZL.DEFINITION NAME))) ENTRY))))

(\ZL.BASICDEFINITION
  (LAMBDA (SPEC)
    (* The definition under any tracing and advice.)
    (COND ((LISTP SPEC) (\ZL.FDEFINITION SPEC))
          ((\ZL.ADVISED SPEC) (ADVISED.BASIC (\ZL.ADVISED SPEC)))
          (T (OR (\ZL.UNTRACED SPEC) (\ZL.FDEFINITION SPEC))))))

(\ZL.SETADVICE
  (LAMBDA (NAME BASIC PIECES)
    (LET ((TRACED (\ZL.UNTRACED NAME)) (WRAPPER (AND PIECES (\ZL.WRAPPER BASIC PIECES))))
      (SETQ \ZL.ADVICE (DREMOVE (ASSOC NAME \ZL.ADVICE) \ZL.ADVICE))
      (AND PIECES (SETQ \ZL.ADVICE (CONS `(,NAME ,WRAPPER ,BASIC ,@PIECES) \ZL.ADVICE)))
      (\ZL.FSET NAME (OR WRAPPER BASIC))
      (AND TRACED (\ZL.TRACE (LIST NAME))))))

(\ZL.PIECESOF
  (LAMBDA (CLASS PIECES)
    (SUBSET PIECES (FUNCTION (LAMBDA (PIECE) (EQ (ADVICE.CLASS PIECE) CLASS))))))

(\ZL.WRAPPER
  (LAMBDA (BASIC PIECES)
    (* The first piece of :AROUND advice is the outermost.)
    (LET ((CALL `(\ZL.APPLY ',BASIC #ARGLIST))
          (PROGNOF (FUNCTION (LAMBDA (PIECE) (CONS 'PROGN (ADVICE.FORMS PIECE))))))
      (MAPC (REVERSE (\ZL.PIECESOF '#:AROUND PIECES))
            (FUNCTION (LAMBDA (PIECE) (SETQ CALL (SUBST CALL '#:DO-IT (APPLY* PROGNOF PIECE))))))
      `(LAMBDA (&REST #ARGLIST)
         (#PROG (#VALUES)
                ,@(MAPCAR (\ZL.PIECESOF '#:BEFORE PIECES) PROGNOF)
                (\SETQ #VALUES (\MVLIST ,CALL))
                ,@(MAPCAR (\ZL.PIECESOF '#:AFTER PIECES) PROGNOF)
                (#RETURN-LIST #VALUES))))))

(\ZL.ADVICECLASS
  (LAMBDA (X)
    (CAR (OR (AND (LITATOM X) (MEMB (\ZL.KEYWORD X) '#(:BEFORE :AFTER :AROUND)))
             (\ZL.WRONG X "one of :before, :after and :around")))))

(\ZL.ADVICEAT
  (LAMBDA (POSITION PIECES)
    (* The tail of PIECES that begins at a number, or with the piece of that name.)
    (COND ((FIXP POSITION) (\ZL.NTHCDR POSITION PIECES))
          (T (SOME PIECES (FUNCTION (LAMBDA (PIECE) (EQ (ADVICE.NAME PIECE) POSITION))))))))

(\ZL.ADVISE
  (LAMBDA (FN CLASS NAME POSITION FORMS)
    (\ZL.CALLABLE (\ZL.SYMBOL FN))
    (AND (\ZL.SPECIALFORMP (\ZL.RESOLVE FN)) (\ZL.WRONG FN "a function that can be advised"))
    (LET* ((ALL (ADVISED.PIECES (\ZL.ADVISED FN)))
           (OWN (\ZL.PIECESOF (SETQ CLASS (\ZL.ADVICECLASS CLASS)) ALL))
           (OLD (AND NAME (\ZL.ADVICEAT NAME OWN)))
           (PLACE (COND (POSITION (\ZL.ADVICEAT POSITION OWN)) (T (OR OLD OWN)))))
      (SETQ ALL (LDIFFERENCE ALL OWN))
      (SETQ OWN (APPEND (LDIFF OWN PLACE) `((,CLASS ,NAME ,@FORMS)) PLACE))
      (\ZL.SETADVICE FN (\ZL.BASICDEFINITION FN) (APPEND (DREMOVE (CAR OLD) (APPEND OWN)) ALL))
      FN)))

(\ZL.UNADVISE
  (LAMBDA (FN CLASS POSITION)
    (LET* ((ENTRY (\ZL.ADVISED FN))
           (GONE (ADVISED.PIECES ENTRY)))
      (AND CLASS (SETQ GONE (\ZL.PIECESOF (\ZL.ADVICECLASS CLASS) GONE)))
      (AND POSITION (SETQ GONE (LIST (CAR (\ZL.ADVICEAT POSITION GONE)))))
      (AND ENTRY (\ZL.SETADVICE FN (ADVISED.BASIC ENTRY)
                                (SUBSET (ADVISED.PIECES ENTRY)
                                        (FUNCTION (LAMBDA (PIECE) (NOT (MEMB PIECE GONE)))))))
      ENTRY)))

(\ZL.UNADVISEALL
  (LAMBDA (FN CLASS POSITION)
    (SUBSET (COND (FN (LIST (\ZL.SYMBOL FN))) (T (MAPCAR \ZL.ADVICE (FUNCTION ADVISED.NAME))))
            (FUNCTION (LAMBDA (NAME) (\ZL.UNADVISE NAME CLASS POSITION))))))

(\ZL.REDEFINE
  (LAMBDA (NAME DEFINITION)
    (* Give NAME a new basic definition. One that cannot be advised drops the advice.)
    (LET ((ENTRY (\ZL.ADVISED NAME)))
      (\ZL.FSET NAME DEFINITION)
      (AND ENTRY DEFINITION (NOT (\ZL.MACROP DEFINITION)) (NOT (\ZL.SPECIALFORMP DEFINITION))
           (\ZL.SETADVICE NAME DEFINITION (ADVISED.PIECES ENTRY))))))
)

(\ZL.SPECIALFORMS

(#ADVISE (FUNCTION CLASS NAME POSITION &BODY FORMS)
  (* Add forms to run :BEFORE a function, :AFTER it, or :AROUND it, where :DO-IT stands for the call. They may
     change ARGLIST and VALUES. Advice of the same class and NAME is replaced. POSITION is a number, the name
     of the advice to go before, or NIL for the first place.)
  `(\ZL.ADVISE ',FUNCTION ',CLASS ',NAME ',POSITION ',FORMS))

(#UNADVISE (&OPTIONAL FUNCTION CLASS POSITION)
  (* Remove the advice of a function, or of all; or only that of a class; or only one piece, by its number or
     name. The value lists the functions that had advice.)
  `(\ZL.UNADVISEALL ',FUNCTION ',CLASS ',POSITION))
)
STOP
