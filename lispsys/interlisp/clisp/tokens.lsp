(* The first half of infix CLISP: taking atoms such as N-1 or <X:2 apart.
   A token is an operand, which stands for itself, or an operator, as (\OP . name).
   A name that the program knows is never split, so MY-LIST:1 and LAST-EL+1 mean what they seem to.)

(GLOBALVARS CLISPCHARS CLISPCHARRAY CLISPFLG)
(SPECVARS \CLFN \CLMODE \CLFAULT \CLSCANNED \CLDEPTH)

(DEFINEQ

(\OPERATOROF
  (LAMBDA (TOKEN)
    (AND (LISTP TOKEN) (EQ (CAR TOKEN) '\OP) (CDR TOKEN))))

(\OPERATORCHARP
  (LAMBDA (CHAR)
    (AND (FMEMB CHAR CLISPCHARS) (GETPROP CHAR 'CLISPTYPE))))

(\OPERATORWORD
  (LAMBDA (X)
    (* The operator that the atom X names as a whole, in either case: GT for gt.)
    (AND (LITATOM X)
         (NOT (FMEMB X CLISPCHARS))
         (COND ((GETPROP X 'CLISPTYPE) X)
               ((GETPROP (SETQ X (U-CASE X)) 'CLISPTYPE) X)))))

(\INFIXSTARTP
  (LAMBDA (X)
    (* True if the item X begins with an operator that needs an operand on its left.)
    (AND (LITATOM X)
         (NOT (FMEMB X \CLVARS))
         (NOT (GETPROP X 'CLISPWORD))
         (LET ((CHAR (NTHCHAR X 1)))
           (COND ((EQ CHAR '~)
                  (AND (NEQ X '~) (\INFIXSTARTP (SUBATOM X 2))))
                 ((EQ CHAR '-) (EQ X '-))
                 ((\KEYWORDP X) NIL)
                 ((\OPERATORCHARP CHAR)
                  (NOT (OR (GETPROP CHAR 'UNARYOP) (AND (NEQ X CHAR) (GETD X)))))
                 ((\VERBP X))
                 (T (AND (\OPERATORWORD X) (NOT (GETPROP X 'UNARYOP))))))
         (NOT (\CLVARP X)))))

(\KEYWORDP
  (LAMBDA (X)
    (* True for an atom such as :KEY, when no record has that field.)
    (AND (EQ (NTHCHAR X 1) ':)
         (IGREATERP (NCHARS X) 1)
         (NOT (FMEMB (NTHCHAR X 2) '(: -)))
         (LET ((\CLSCANNED (LIST (CONS '\OP ':))) (\CLDEPTH 1))
           (NOT (\KNOWNNAMEEND X 2))))))

(\INFIXENABLED
  (LAMBDA NIL
    (AND (NEQ \CLMODE 'WORDS)
         (COND ((EQ CLISPFLG 'TYPE-IN) (NULL \CLFN))
               (T CLISPFLG)))))

(\VERBP
  (LAMBDA (X)
    (AND (FMEMB X '(IS is ARE are ISN'T isn't AREN'T aren't)) (NOT (\CLVARP X)))))

(\CLSCAN
  (LAMBDA (ITEMS)
    (* The tokens of ITEMS, or NIL if there is no operator among them.)
    (AND (\INFIXENABLED)
         (NULL (CDR (LAST ITEMS)))
         (SOME ITEMS (FUNCTION (LAMBDA (X) (AND (LITATOM X) (NOT (\CLVARP X))))))
         (LET (\CLSCANNED (\CLDEPTH 0))
           (PROG (QUOTED PLAIN)
        PHRASE (COND ((AND (SOME (CDR ITEMS) (FUNCTION \VERBP)) (SETQ PLAIN (\ENGLISH ITEMS)))
                      (SETQ ITEMS PLAIN)
                      (SETQ QUOTED T)
                      (GO PHRASE)))
             (MAP ITEMS
               (FUNCTION (LAMBDA (REST)
                 (COND ((EQ (\OPERATOROF (CAR \CLSCANNED)) '%')
                        (RPLACA \CLSCANNED (LIST 'QUOTE (CAR REST)))
                        (SETQ QUOTED T))
                       ((\SCANITEM REST) (SETQ QUOTED T))))))
             (RETURN (AND (OR QUOTED (SOME \CLSCANNED (FUNCTION \OPERATOROF)))
                          (REVERSE \CLSCANNED))))))))

(\SCANITEM
  (LAMBDA (REST)
    (* Adds the tokens of the first item of REST to \CLSCANNED. True if it took the item apart.)
    (LET ((X (CAR REST))
          (BEFORE \CLSCANNED)
          (DEPTH \CLDEPTH))
      (COND
        ((AND (IGREATERP DEPTH 0) (EQ (CAR (LISTP X)) 'QUOTE)
              (LITATOM (CADR X)) (NEQ (CADR X) '>) (EQ (NTHCHAR (CADR X) -1) '>)
              (IGREATERP (IPLUS DEPTH (\BRACKETBALANCE (CDR REST))) 0))
         (* READ took the closing bracket into the quotation.)
         (\SCANATOM (PACK* "'" (CADR X)))
         T)
        ((OR (NOT (LITATOM X)) (AND (\CLVARP X) (NOT (\AFTERCOLONP))))
         (\EMITTOKEN X))
        ((AND (\OPERATORWORD X)
              (NOT (\AFTERCOLONP))
              (OR (NOT (\OPERANDDUEP)) (NOT (\CLFUNCTIONP X)) (EQ (\OPERATOROF (CAR BEFORE)) '~)))
         (\EMITTOKEN (CONS '\OP (\OPERATORWORD X))))
        ((AND (NOT (FMEMB X CLISPCHARS)) (NOT (\AFTERCOLONP)) (\CLFUNCTIONP X))
         (\EMITTOKEN X))
        ((\KEYWORDP X) (\EMITTOKEN X))
        ((NOT (OR (STRPOSL CLISPCHARRAY X) (AND (IGREATERP DEPTH 0) (EQ (NTHCHAR X 1) '!))))
         (\EMITTOKEN X))
        ((LET ((UNKNOWN (\SCANATOM X)))
           (AND (NOT (AND (EQ (CAR \CLSCANNED) X) (EQ (CDR \CLSCANNED) BEFORE)))
                (OR (NULL UNKNOWN)
                    (IGREATERP DEPTH 0)
                    (\TREATASCLISP REST UNKNOWN (LDIFF \CLSCANNED BEFORE))))))
        (T (SETQ \CLSCANNED BEFORE)
           (SETQ \CLDEPTH DEPTH)
           (\EMITTOKEN (CAR REST)))))))

(\BRACKETBALANCE
  (LAMBDA (ITEMS)
    (* How many more angle brackets the atoms among ITEMS open than close.)
    (PROG ((BALANCE 0))
      (MAPC ITEMS
        (FUNCTION (LAMBDA (X)
          (AND (LITATOM X) (NOT (\CLVARP X))
               (MAPC (UNPACK X)
                     (FUNCTION (LAMBDA (CHAR)
                       (SELECTQ CHAR
                         (< (SETQ BALANCE (ADD1 BALANCE)))
                         (> (SETQ BALANCE (SUB1 BALANCE)))
                         NIL))))))))
      (RETURN BALANCE))))

(\EMITTOKEN
  (LAMBDA (TOKEN)
    (SETQ \CLSCANNED (CONS TOKEN \CLSCANNED))
    NIL))

(\OPERANDDUEP
  (LAMBDA NIL
    (OR (NULL \CLSCANNED)
        (NOT (FMEMB (\OPERATOROF (CAR \CLSCANNED)) '(NIL >))))))

(\AFTERCOLONP
  (LAMBDA NIL
    (EQ (\OPERATOROF (CAR \CLSCANNED)) ':)))

(\SCANATOM
  (LAMBDA (X)
    (* Splits the atom X into tokens, and returns those of its operands that are not known.)
    (PROG ((I 1) (N (NCHARS X)) CHAR END NAME UNKNOWN)
     NEXT (COND ((IGREATERP I N) (RETURN UNKNOWN)))
          (SETQ CHAR (NTHCHAR X I))
          (COND
            ((AND (EQ CHAR '%') (\OPERATORCHARP CHAR) (ILESSP I N))
             (SETQ END (OR (AND (IGREATERP \CLDEPTH 0) (STRPOS ">" X (IPLUS I 2)))
                           (ADD1 N)))
             (\EMITTOKEN (LIST 'QUOTE (SUBATOM X (ADD1 I) (SUB1 END)))))
            ((AND (FMEMB CHAR '(= -)) (EQ (NTHCHAR X (ADD1 I)) '>)
                  (LISTP (CAR \CLSCANNED)) (EQ (\OPERATOROF (CADR \CLSCANNED)) ':))
             (\EMITTOKEN (CONS '\OP (SUBATOM X I (ADD1 I))))
             (SETQ END (IPLUS I 2)))
            ((AND (OR (\OPERANDDUEP) (NOT (\BREAKCHARP CHAR)))
                  (SETQ END (\KNOWNNAMEEND X I)))
             (\EMITTOKEN (SUBATOM X I (SUB1 END))))
            ((OR (\BREAKCHARP CHAR)
                 (AND (EQ CHAR '%') (\OPERATORCHARP CHAR))
                 (AND (EQ CHAR '!) (IGREATERP \CLDEPTH 0)))
             (\EMITTOKEN (CONS '\OP CHAR))
             (SELECTQ CHAR
               (< (SETQ \CLDEPTH (ADD1 \CLDEPTH)))
               (> (SETQ \CLDEPTH (SUB1 \CLDEPTH)))
               NIL)
             (SETQ END (ADD1 I)))
            (T (SETQ END (\UNKNOWNNAMEEND X I))
               (SETQ NAME (SUBATOM X I (SUB1 END)))
               (COND ((AND (\OPERATORWORD NAME) (EQ (\OPERATOROF (CAR \CLSCANNED)) '~))
                      (SETQ NAME (CONS '\OP (\OPERATORWORD NAME))))
                     ((NOT (OR (\AFTERCOLONP) (EQ (NTHCHAR X END) '_)))
                      (SETQ UNKNOWN (CONS NAME UNKNOWN))))
               (\EMITTOKEN NAME)))
          (SETQ I END)
          (GO NEXT))))

(\BREAKCHARP
  (LAMBDA (CHAR)
    (* True if CHAR ends a name. A quote is an operator only in front of one, and > only after a <.)
    (AND (\OPERATORCHARP CHAR)
         (NEQ CHAR '%')
         (OR (NEQ CHAR '>) (IGREATERP \CLDEPTH 0)))))

(\NEXTBREAK
  (LAMBDA (X I)
    (PROG ((N (NCHARS X)))
     NEXT (SETQ I (ADD1 I))
          (COND ((OR (IGREATERP I N) (\BREAKCHARP (NTHCHAR X I))) (RETURN I)))
          (GO NEXT))))

(\KNOWNNAMEEND
  (LAMBDA (X I)
    (* Where the longest number or known name that starts at character I of X ends, or NIL.)
    (PROG ((END I) (N (NCHARS X)) BEST NAME)
     NEXT (SETQ END (\NEXTBREAK X END))
          (SETQ NAME (SUBATOM X I (SUB1 END)))
          (COND ((COND ((NUMBERP NAME) (OR (\AFTERCOLONP) (NOT (\BREAKCHARP (NTHCHAR X I)))))
                       ((\AFTERCOLONP) (\FIELDPATHP NAME))
                       ((\OPERATORCHARP NAME) NIL)
                       ((OR (\CLVARP NAME) (\CLVARP (U-CASE NAME))))
                       (T (AND (IGREATERP END N)
                               (IGREATERP I 1)
                               (NOT (\OPERATORWORD NAME))
                               (\CLFUNCTIONP NAME))))
                 (SETQ BEST END)))
          (COND ((IGREATERP END N) (RETURN BEST)))
          (GO NEXT))))

(\UNKNOWNNAMEEND
  (LAMBDA (X I)
    (* A hyphen between two unknown words is taken to be part of the name.)
    (LET ((END (\NEXTBREAK X I)))
      (COND ((AND (EQ (NTHCHAR X END) '-)
                  (ILESSP END (NCHARS X))
                  (NOT (\KNOWNNAMEEND X (ADD1 END))))
             (\UNKNOWNNAMEEND X (ADD1 END)))
            (T END)))))

(\SPLITARROW
  (LAMBDA (ITEMS)
    (* If ITEMS begins with a name and an arrow, however spaced, gives (name . items after the arrow).)
    (LET* ((X (CAR ITEMS))
           (AT (AND (LITATOM X) (STRPOS "_" X))))
      (COND ((NOT (LITATOM X)) NIL)
            ((AND AT (IGREATERP AT 1))
             (CONS (SUBATOM X 1 (SUB1 AT)) (\AFTERCHAR X AT (CDR ITEMS))))
            ((AND (NULL AT) (CDR ITEMS) (LITATOM (CADR ITEMS)) (EQ (NTHCHAR (CADR ITEMS) 1) '_))
             (CONS X (\AFTERCHAR (CADR ITEMS) 1 (CDDR ITEMS))))))))

(\AFTERCHAR
  (LAMBDA (X AT REST)
    (COND ((EQ AT (NCHARS X)) REST)
          (T (CONS (SUBATOM X (ADD1 AT)) REST)))))

(\OPERANDEND
  (LAMBDA (ITEMS)
    (* The tail of ITEMS after its first expression, which goes on while operators join the items.)
    (PROG ((DEPTH 0) X OPEN)
     NEXT (SETQ X (CAR ITEMS))
          (SETQ ITEMS (CDR ITEMS))
          (SETQ OPEN NIL)
          (COND ((AND (IGREATERP DEPTH 0) (EQ (CAR (LISTP X)) 'QUOTE))
                 (SETQ X (CADR X))))
          (COND ((AND (LITATOM X) (NOT (\CLVARP X)))
                 (SETQ DEPTH (IPLUS DEPTH (\BRACKETBALANCE (LIST X))))
                 (SETQ OPEN (OR (\OPERATORWORD X)
                                (EQ X '%')
                                (AND (NEQ (NTHCHAR X -1) '>)
                                     (NEQ (NTHCHAR X 1) '%')
                                     (\OPERATORCHARP (NTHCHAR X -1)))))))
          (COND ((AND (LISTP ITEMS) (OR OPEN (IGREATERP DEPTH 0) (\INFIXSTARTP (CAR ITEMS))))
                 (GO NEXT)))
          (RETURN ITEMS))))
)
