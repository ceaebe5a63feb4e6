(* DESCRIBE and GRINDEF: what an object is, and the forms that would define a symbol again.)

(GLOBALVARS \ZL.STRUCTURES \ZL.LOCATIVETYPE)
(SPECVARS \CARLEVEL \CDRLEVEL)

(DEFINEQ

(\ZL.SAY
  (LAMBDA (CONTROL A B C)
    (\ZL.FORMAT (\ZL.SINK NIL) (CONCAT "~&" CONTROL "~%%") (LIST A B C))))

(\ZL.DESCRIBE
  (LAMBDA (X)
    (SELECTQ (\ZL.TYPEOF X)
      (#:SYMBOL (\ZL.DESCRIBE.SYMBOL X))
      (#:LIST (\ZL.SAY "~S is a list of ~D element~:P." X (LENGTH X)))
      ((#:FIXNUM #:BIGNUM)
       (\ZL.SAY "~S is an ~:[even~;odd~] ~A." X (\ZL.ODDP X) (COND ((FIXP X) "fixnum") (T "bignum")))
       (\ZL.SAY "  It is ~D in decimal, and ~O in octal." X X))
      (#:STRING (\ZL.SAY "~S is a string of ~D character~:P." X (NCHARS X)))
      (#:COMPILED-FUNCTION
       (\ZL.SAY "~S is a compiled function of ~:S." X (\ZL.OWNSYMBOLS (\ZL.LAMBDALIST X))))
      (#:CLOSURE (\ZL.SAY "~S is a closure of ~S." X (CLOSURE.FUNCTION X))
                 (\ZL.DESCRIBE.PARTS (CLOSURE.VARIABLES X) (CLOSURE.VALUES X)))
      (#:HASH-TABLE
       (LET ((COUNT 0))
         (MAPHASH (TABLE.BUCKETS X)
                  (FUNCTION (LAMBDA (PAIRS HASH) (SETQ COUNT (IPLUS COUNT (LENGTH PAIRS))))))
         (\ZL.SAY "~S is a hash table of ~D entr~:@P, compared by ~:[eql~;equal~]." X COUNT
                  (TABLE.EQUALP X))))
      (#:LOCATIVE (\ZL.SAY "~S points to the ~:[value~;function~] cell of ~S." X (LOCATIVE.FUNCTIONP X)
                           (LOCATIVE.SYMBOL X)))
      (COND ((\ZL.STRUCTURENAME X)
             (\ZL.SAY "~S is a structure of the type ~S." X (\ZL.STRUCTURENAME X))
             (\ZL.DESCRIBE.PARTS (CDR (ASSOC (\ZL.STRUCTURENAME X) \ZL.STRUCTURES)) (\ZL.LISTARRAY X NIL)))
            ((\ZL.ARRAYP X)
             (\ZL.SAY "~S is an array of the type ~S, with the dimensions ~:S." X (ZLARRAY.TYPE X)
                      (ZLARRAY.DIMENSIONS X))
             (AND (ZLARRAY.LEADER X) (\ZL.SAY "  Its leader is ~S." (ZLARRAY.LEADER X))))
            (T (\ZL.SAY "~S is a ~A." X (L-CASE (\ZL.PNAME (\ZL.TYPEOF X)))))))))

(\ZL.DESCRIBE.PARTS
  (LAMBDA (NAMES VALUES)
    (MAP2C NAMES VALUES
           (FUNCTION (LAMBDA (NAME VALUE)
                       (\ZL.SAY "  ~S is ~:[~S~;unbound~]." NAME (EQ VALUE 'NOBIND) VALUE))))))

(\ZL.DESCRIBE.SYMBOL
  (LAMBDA (SYMBOL)
    (\ZL.SAY "~S is ~:[an uninterned~;a~] symbol." SYMBOL (OR (NULL SYMBOL) (\DIALECT.OWNP SYMBOL)))
    (AND (\ZL.BOUNDP SYMBOL) (\ZL.SAY "  Its value is ~S." (EVAL SYMBOL)))
    (AND (\ZL.DEFINITION SYMBOL)
         (LET ((DEFINITION (\ZL.RESOLVE (\ZL.BASICDEFINITION SYMBOL))))
           (COND ((\ZL.MACROP DEFINITION) (\ZL.SAY "  It is a macro."))
                 ((\ZL.SPECIALFORMP DEFINITION) (\ZL.SAY "  It is a special form."))
                 (T (\ZL.SAY "  It is ~:[a compiled~;an interpreted~] function of ~:S." (LISTP DEFINITION)
                             (\ZL.OWNSYMBOLS (\ZL.LAMBDALIST DEFINITION)))))))
    (MAP (GETPROPLIST SYMBOL)
         (FUNCTION (LAMBDA (TAIL)
                     (OR (\ZL.TEMPORARYP (CAR TAIL))
                         (\ZL.SAY "  Its property ~S is ~S." (CAR TAIL) (CADR TAIL)))))
         (FUNCTION CDDR))))

(\ZL.GRIND
  (LAMBDA (X SINK WIDTH)
    (\ZL.FORMAT SINK "~&~{~A~%%~}"
                (LIST (\GRIND X (OR WIDTH 78)
                              '#(DEFUN 2 DEFMACRO 2 MACRO 2 ADVISE 4 LAMBDA 1 LET 1 LET* 1 PROG 1 DO 1
                                 DOLIST 1 DOTIMES 1 WHEN 1 UNLESS 1 SELECTQ 1 UNWIND-PROTECT 1))))))

(\ZL.SOURCEFORM
  (LAMBDA (NAME DEFINITION)
    (* A form that gives NAME that definition, or NIL if it has no source. DEFMACRO keeps its own form.)
    (LET* ((MACROP (\ZL.MACROP DEFINITION))
           (SOURCE (\ZL.LAMBDAEXPRESSION (COND (MACROP (CDR DEFINITION)) (T DEFINITION))))
           (BODY (CDDR SOURCE)))
      (AND (EQ (CAAR BODY) '\ZL.BINDSCOPE) (SETQ BODY (CDAR BODY)))
      (COND ((NULL SOURCE) NIL)
            ((AND MACROP (EQ (CAAR BODY) 'QUOTE) (CDR BODY)) (CADAR BODY))
            (T `(,(COND (MACROP '#MACRO) (T '#DEFUN)) ,NAME ,(CADR SOURCE) ,@BODY))))))

(\ZL.GRINDEF
  (LAMBDA (NAME)
    (LET* ((DEFINITION (AND (\ZL.DEFINITION (\ZL.SYMBOL NAME)) (\ZL.BASICDEFINITION NAME)))
           (SOURCE (OR (\ZL.SOURCEFORM NAME DEFINITION)
                       (AND DEFINITION (\ZL.SOURCEFORM NAME (GETPROP NAME '#:PREVIOUS-EXPR-DEFINITION)))))
           (BOUND (AND (\ZL.VARIABLEP NAME) (\ZL.BOUNDP NAME))))
      (AND BOUND (\ZL.GRIND `(#SETQ ,NAME ',(EVAL NAME)) (\ZL.SINK NIL)))
      (COND (SOURCE (\ZL.GRIND SOURCE (\ZL.SINK NIL)))
            (DEFINITION (\ZL.SAY "; ~S has no source: it is ~S." NAME DEFINITION))
            ((NOT BOUND) (\ZL.SAY "; ~S has neither a value nor a definition." NAME)))
      (MAPC (REVERSE (ADVISED.PIECES (\ZL.ADVISED NAME)))
            (FUNCTION (LAMBDA (PIECE)
                        (\ZL.GRIND `(#ADVISE ,NAME ,(ADVICE.CLASS PIECE) ,(ADVICE.NAME PIECE) NIL
                                             ,@(ADVICE.FORMS PIECE))
                                   (\ZL.SINK NIL))))))))

(\ZL.GRINDEFS
  (LAMBDA (NAMES)
    (MAPC NAMES (FUNCTION \ZL.GRINDEF))
    (\VALUES NIL)))
)

(\ZL.FUNCTIONS

(#DESCRIBE (X)
  (* Print what X is and what it holds. The value is X.)
  (LET ((\CARLEVEL 4) (\CDRLEVEL 12))
    (\ZL.DESCRIBE X)
    X))

(#GRIND-TOP-LEVEL (X &OPTIONAL WIDTH STREAM)
  (* Print X on indented lines, and give it.)
  (\ZL.GRIND X (\ZL.SINK STREAM) (AND WIDTH (\ZL.INDEX WIDTH)))
  X)
)

(\ZL.SPECIALFORMS

(#GRINDEF (&REST NAMES)
  (* Print, on indented lines, the forms that give each symbol its value, its definition and its advice.)
  `(\ZL.GRINDEFS ',NAMES))
)
STOP
