(* Building and rewriting Lisp forms: the tools that every CLISP translator shares.)

(DEFINEQ

(\COMMENTP
  (LAMBDA (X)
    (AND (LISTP X) (EQ (CAR X) '*))))

(\CODEOF
  (LAMBDA (FORMS)
    (SUBSET FORMS (FUNCTION (LAMBDA (X) (NOT (\COMMENTP X)))))))

(\SIMPLEFORMP
  (LAMBDA (X)
    (OR (NLISTP X) (EQ (CAR X) 'QUOTE))))

(\NEGATION
  (LAMBDA (X)
    (SELECTQ (CAR (LISTP X))
      ((NOT NULL) (CADR X))
      (EQ (CONS 'NEQ (CDR X)))
      (NEQ (CONS 'EQ (CDR X)))
      (LIST 'NOT X))))

(\CXRSTEPS
  (LAMBDA (FN)
    (* The letters of a name such as CADDR, as (A D D); NIL for any other name.)
    (AND (LITATOM FN)
         (ILESSP 2 (NCHARS FN))
         (ILESSP (NCHARS FN) 7)
         (EQ (NTHCHAR FN 1) 'C)
         (EQ (NTHCHAR FN -1) 'R)
         (LET ((LETTERS (CDR (UNPACK FN))))
           (SETQ LETTERS (LDIFF LETTERS (LAST LETTERS)))
           (AND (EVERY LETTERS (FUNCTION (LAMBDA (C) (FMEMB C '(A D)))))
                LETTERS)))))

(\CXR
  (LAMBDA (LETTER X)
    (* The CAR or CDR, for the letter A or D, of the form X: merged into X if that is a CADR or the like.)
    (LET ((INNER (AND (LISTP X) (LISTP (CDR X)) (NULL (CDDR X)) (\CXRSTEPS (CAR X)))))
      (COND ((AND INNER (ILESSP (LENGTH INNER) 4))
             (LIST (PACK `(C ,LETTER ,@INNER R)) (CADR X)))
            ((EQ LETTER 'A) (LIST 'CAR X))
            (T (LIST 'CDR X))))))

(\TAILFORM
  (LAMBDA (N X)
    (COND ((IGREATERP N 7) (LIST 'NTH X (ADD1 N)))
          ((IGREATERP N 0) (\TAILFORM (SUB1 N) (\CXR 'D X)))
          (T X))))

(\MENTIONS
  (LAMBDA (ATOMS X)
    (* True if one of ATOMS is somewhere in X, outside quotations and comments.)
    (COND ((NLISTP X) (AND X (FMEMB X ATOMS)))
          ((OR (EQ (CAR X) 'QUOTE) (\COMMENTP X)) NIL)
          (T (SOME X (FUNCTION (LAMBDA (PART) (\MENTIONS ATOMS PART))))))))

(\BOUNDNAMES
  (LAMBDA (BINDINGS)
    (* The variables of a LAMBDA's or a PROG's list.)
    (COND ((NLISTP BINDINGS) (AND BINDINGS (LIST BINDINGS)))
          (T (CONS (COND ((LISTP (CAR BINDINGS)) (CAAR BINDINGS))
                         (T (CAR BINDINGS)))
                   (\BOUNDNAMES (CDR BINDINGS)))))))

(\SUBSTFORM
  (LAMBDA (PAIRS X)
    (* The form X with each free variable in PAIRS, an association list, replaced by its form. A SETQ of one
       becomes a store into that form. CLISP gives way to its translation.)
    (COND
      ((NLISTP X)
       (LET ((PAIR (FASSOC X PAIRS)))
         (COND (PAIR (CDR PAIR))
               (T X))))
      ((\TRANSLATION X) (\SUBSTFORM PAIRS (\TRANSLATION X)))
      ((\COMMENTP X) X)
      (T (SELECTQ (CAR X)
           ((QUOTE GO DECLARE) X)
           (FUNCTION (COND ((LISTP (CADR X)) (CONS 'FUNCTION (\SUBSTFORMS PAIRS (CDR X))))
                           (T X)))
           ((LAMBDA NLAMBDA)
            `(,(CAR X) ,(CADR X) ,@(\SUBSTFORMS (\UNSHADOWED PAIRS (CADR X)) (CDDR X))))
           (BQUOTE (\SUBSTFORM PAIRS (EXPANDMACRO X T)))
           ((PROG LET LET*) (\SUBSTPROG PAIRS X))
           (COND (CONS 'COND (MAPCAR (CDR X) (FUNCTION (LAMBDA (CLAUSE) (\SUBSTFORMS PAIRS CLAUSE))))))
           (SELECTQ `(SELECTQ ,(\SUBSTFORM PAIRS (CADR X))
                       ,@(MAPLIST (CDDR X)
                                  (FUNCTION (LAMBDA (REST)
                                              (COND ((AND (CDR REST) (LISTP (CAR REST)))
                                                     (CONS (CAAR REST) (\SUBSTFORMS PAIRS (CDAR REST))))
                                                    (T (\SUBSTFORM PAIRS (CAR REST)))))))))
           ((SETQ SETQQ)
            (COND ((FASSOC (CADR X) PAIRS)
                   (\STOREFORM (\SUBSTFORM PAIRS (CADR X))
                               (COND ((EQ (CAR X) 'SETQQ) (KWOTE (ASSIGNMENT.VALUE X)))
                                     (T (\SUBSTFORM PAIRS (ASSIGNMENT.VALUE X))))
                               T))
                  ((EQ (CAR X) 'SETQQ) X)
                  (T (CONS 'SETQ (\SUBSTFORMS PAIRS (CDR X))))))
           (CONS (COND ((LISTP (CAR X)) (\SUBSTFORM PAIRS (CAR X)))
                       (T (CAR X)))
                 (\SUBSTFORMS PAIRS (CDR X))))))))

(\SUBSTFORMS
  (LAMBDA (PAIRS FORMS)
    (COND ((NLISTP FORMS) FORMS)
          (T (NCONC (MAPCAR FORMS (FUNCTION (LAMBDA (FORM) (\SUBSTFORM PAIRS FORM)))) (CDR (LAST FORMS)))))))

(\SUBSTPROG
  (LAMBDA (PAIRS X)
    (LET ((INSIDE (\UNSHADOWED PAIRS (CADR X))))
      `(,(CAR X)
        ,(MAPCAR (CADR X)
           (FUNCTION (LAMBDA (BINDING)
             (COND ((LISTP BINDING) (CONS (CAR BINDING) (\SUBSTFORMS PAIRS (CDR BINDING))))
                   (T BINDING)))))
        ,@(MAPCAR (CDDR X)
            (FUNCTION (LAMBDA (STATEMENT)
              (COND ((AND (NLISTP STATEMENT) (EQ (CAR X) 'PROG)) STATEMENT)
                    (T (\SUBSTFORM INSIDE STATEMENT))))))))))

(\UNSHADOWED
  (LAMBDA (PAIRS BINDINGS)
    (LET ((NAMES (\BOUNDNAMES BINDINGS)))
      (SUBSET PAIRS (FUNCTION (LAMBDA (PAIR) (NOT (FMEMB (CAR PAIR) NAMES))))))))

(\USES
  (LAMBDA (VARS X)
    (* The variables among VARS that evaluating X reads, in order. One that may be read
       never or often, as under a COND, is listed twice.)
    (COND ((NLISTP X) (AND (FMEMB X VARS) (LIST X)))
          ((\TRANSLATION X) (\USES VARS (\TRANSLATION X)))
          ((OR (EQ (CAR X) 'QUOTE) (\COMMENTP X)) NIL)
          (T (LET ((USES (MAPCONC X (FUNCTION (LAMBDA (PART) (\USES VARS PART))))))
               (COND ((AND (LITATOM (CAR X))
                           (OR (FMEMB (CAR X) '(PROGN PROG1 SETQ))
                               (AND (GETD (CAR X)) (FMEMB (\ARGTYPE (CAR X)) '(0 2)))))
                      USES)
                     (T (APPEND USES USES))))))))

(\BINDONCE
  (LAMBDA (VARS FORMS BODY)
    (* A form that evaluates each of FORMS once, in order, and BODY with VARS standing for their values.
       It binds a variable only where substituting would be wrong.)
    (LET* ((PAIRS (MAP2CAR VARS FORMS (FUNCTION CONS)))
           (EFFECTS (NOT (EVERY FORMS (FUNCTION \SIMPLEFORMP))))
           (ORDERED (SUBSET PAIRS
                      (FUNCTION (LAMBDA (PAIR)
                        (AND EFFECTS
                             (NOT (\MACRO.CONSTANTP (CDR PAIR)))
                             (NOT (AND (LITATOM (CDR PAIR)) (\ASSIGNS (CAR PAIR) BODY))))))))
           (NAMES (MAPCAR ORDERED (FUNCTION CAR))))
      (COND ((EQUAL (\USES NAMES BODY) NAMES) (\SUBSTFORM PAIRS BODY))
            (T (CONS (LIST 'LAMBDA NAMES (\SUBSTFORM (\UNSHADOWED PAIRS NAMES) BODY))
                     (MAPCAR ORDERED (FUNCTION CDR))))))))

(\ASSIGNS
  (LAMBDA (VAR X)
    (AND (LISTP X)
         (OR (AND (FMEMB (CAR X) '(SETQ SETQQ)) (EQ (CAR (LISTP (CDR X))) VAR))
             (SOME (OR (LISTP (\TRANSLATION X)) X)
                   (FUNCTION (LAMBDA (PART) (\ASSIGNS VAR PART))))))))

(\STOREFORM
  (LAMBDA (PLACE VALUE VALUEFLG)
    (* The form that stores VALUE where the form PLACE reads. With VALUEFLG its value is the one stored;
       otherwise it may be the cell that RPLACA or RPLACD returns.)
    (LET* ((FN (CAR (LISTP PLACE)))
           (STEPS (\CXRSTEPS FN)))
      (COND
        ((\MACRO.CONSTANTP PLACE) (\CLFAIL "not an expression which can occur left of %"_%"" PLACE))
        ((LITATOM PLACE) (LIST 'SETQ PLACE VALUE))
        (STEPS
         (LET ((CELL (CADR PLACE)))
           (MAPC (REVERSE (CDR STEPS)) (FUNCTION (LAMBDA (LETTER) (SETQ CELL (\CXR LETTER CELL)))))
           (SETQ CELL (LIST (\DECLARED (COND ((EQ (CAR STEPS) 'A) 'RPLACA) (T 'RPLACD)) (CADR PLACE))
                            CELL VALUE))
           (COND (VALUEFLG (\CXR (CAR STEPS) CELL))
                 (T CELL))))
        ((FMEMB (\CLWORD FN) '(fetch ffetch))
         (COND ((EQ FN 'FETCH) `(REPLACE ,@(CDR PLACE) WITH ,VALUE))
               (T `(replace ,@(CDR PLACE) with ,VALUE))))
        ((FMEMB FN '(LAST FLAST))
         (\STOREFORM `(CDR (NLEFT ,(CADR PLACE) 2)) VALUE VALUEFLG))
        ((AND (EQ FN 'NLEFT) (FIXP (EXP.ARG2 PLACE)))
         (\STOREFORM `(CDR (NLEFT ,(CADR PLACE) ,(ADD1 (EXP.ARG2 PLACE)))) VALUE VALUEFLG))
        ((AND (EQ FN 'NTH) (FIXP (EXP.ARG2 PLACE)))
         (\STOREFORM `(CDR (NTH ,(CADR PLACE) ,(SUB1 (EXP.ARG2 PLACE)))) VALUE VALUEFLG))
        ((EQ FN 'GETHASH)
         `(,(\DECLARED 'PUTHASH) ,(CADR PLACE) ,VALUE ,@(CDDR PLACE)))
        ((AND (LITATOM FN) (GETPROP FN 'SETFN) (LITATOM (GETPROP FN 'SETFN)))
         `(,(\DECLARED (GETPROP FN 'SETFN)) ,@(CDR PLACE) ,VALUE))
        ((\EXPANSION PLACE) (\STOREFORM (\EXPANSION PLACE) VALUE VALUEFLG))
        (T (\CLFAIL "not an expression which can occur left of %"_%"" PLACE))))))

(\EXPANSION
  (LAMBDA (FORM)
    (* What a CLISP form or a macro call stands for; NIL for any other form.)
    (OR (\TRANSLATION FORM)
        (AND (\MACROOF (CAR FORM))
             (LET ((NEW (EXPANDMACRO FORM T)))
               (AND (NOT (EQUAL NEW FORM)) NEW))))))

(\MACROOF
  (LAMBDA (FN)
    (AND (LITATOM FN)
         (LISTP (GETMACROPROP FN COMPILERMACROPROPS)))))
)

(DEFLIST '((ELT SETA) (ELTD SETD) (GETPROP PUTPROP) (GETP PUTPROP) (LISTGET LISTPUT) (GETD PUTD)
           (GETATOMVAL SETATOMVAL) (GETTOPVAL SETTOPVAL) (GETPROPLIST SETPROPLIST)
           (EVALV SET) (OPENR CLOSER))
         'SETFN)
