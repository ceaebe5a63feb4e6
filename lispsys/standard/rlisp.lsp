(* The statements of RLISP, and its top level. Those of the report are translated exactly as its rules
   say. FOR, REPEAT, LAMBDA, INTEGER, COMMENT, SYMBOLIC and SMACRO are as in the symbolic mode of REDUCE.)

(GLOBALVARS \LINEBUF)
(SPECVARS PARENSENDFLG)

(DEFINEQ

(#BEGIN
  (LAMBDA NIL
    (* Read and obey RLISP from the selected file, up to END; or the end of that file.)
    (PROG (RESULT)
      NEXT (\SL.SKIPBLANKLINE)
          (COND ((AND (EQ \INPUT T) (NULL \LINEBUF)) (FRESHLINE T) (PRIN1 "* " T)))
          (SETQ RESULT (\SL.ERRORSET '(\RLISP.OBEY \INPUT T) 'BOTH))
          (OR (AND (LISTP RESULT) (CAR RESULT)) (GO NEXT))
          (AND (EQ (CAR RESULT) 'EOF) (\SL.ENDOFINPUT))
          (RETURN NIL))))

(\SL.SKIPBLANKLINE
  (LAMBDA NIL
    (* The return that sent a statement is no input for it, nor for the next.)
    (AND \LINEBUF
         (NULL (\SKIPSEPRS (CONCAT \LINEBUF)))
         (SETQ \LINEBUF NIL))))

(\RLISP.OBEY
  (LAMBDA (FILE SHOW)
    (* Read one statement and evaluate it. With SHOW its value is printed, unless it ends in a dollar sign.
       The value is NIL, or else END or EOF if that came in place of a statement.)
    (LET ((COMMAND (\RLISP.COMMAND FILE)))
      (AND (EQ FILE T) (\SL.SKIPBLANKLINE))
      (COND ((NLISTP COMMAND) COMMAND)
            (T (LET ((VALUE (EVAL (CAR COMMAND))))
                 (AND SHOW (STREQUAL (CDR COMMAND) ";") (PRINT VALUE))
                 NIL))))))

(\RLISP.COMMAND
  (LAMBDA (\RLISP.FILE)
    (* (form . terminator), END, EOF, or NIL for a statement that says nothing. A parenthesis does not
       send the line that is being typed, as it does in Lisp.)
    (LET (PARENSENDFLG \RLISP.AHEAD \RLISP.PARAMETERS \RLISP.NAMES \RLISP.STOPS)
      (\RLISP.SKIPCOMMENTS)
      (\RLISP.SKIPWORD '(#SYMBOLIC #LISP))
      (COND ((\RLISP.SKIP 'EOF) 'EOF)
            ((\RLISP.SKIP ';) NIL)
            ((\RLISP.SKIP 'END) (OR (\RLISP.SKIP 'EOF) (\RLISP.EXPECT ';)) 'END)
            (T (LET ((FORM (COND ((\RLISP.PROCEDUREP) (\RLISP.PROCEDURE)) (T (\RLISP.EXPRESSION)))))
                 (OR (EQ (\RLISP.KIND) ';) (\RLISP.WANTED ';))
                 (CONS FORM (\RLISP.TAKE))))))))

(\RLISP.SKIPCOMMENTS
  (LAMBDA NIL
    (* Where a statement may begin, all from COMMENT to a semicolon or a dollar sign is passed over.)
    (PROG NIL
      NEXT (OR (AND (\RLISP.NEXTP '(#COMMENT)) (NULL (CDR \RLISP.AHEAD)) (NOT (MEMB '#COMMENT \RLISP.NAMES)))
               (RETURN))
          (\RLISP.TAKE)
      TEXT (COND ((MEMB (\READCODE \RLISP.FILE) '(NIL 36 59)) (GO NEXT))
                 (T (GO TEXT))))))

(\RLISP.PROCEDUREP
  (LAMBDA NIL
    (OR (EQ (\RLISP.KIND) 'PROCEDURE)
        (AND (\RLISP.NEXTP '(#EXPR #FEXPR #MACRO #SMACRO)) (EQ (CAR (\RLISP.PEEK 2)) 'PROCEDURE)))))

(\RLISP.PROCEDURE
  (LAMBDA NIL
    (* The heading is a name and its parameters, or an operator between its two.)
    (LET* ((TYPE (COND ((EQ (\RLISP.KIND) 'ID) (\RLISP.TAKE)) (T '#EXPR)))
           (NAME (PROGN (\RLISP.TAKE) (\RLISP.WORD)))
           (OPERATOR (ASSOC (\RLISP.KIND) \RLISP.OPERATORS))
           (PARAMETERS (COND (OPERATOR (\RLISP.TAKE) (LIST NAME (\RLISP.WORD))) (T (\RLISP.HEADING)))))
      (AND OPERATOR (SETQ NAME (OPERATOR.FUNCTION OPERATOR)))
      (LET* ((\RLISP.NAMES (LIST NAME)) (DEFINITION (\RLISP.LAMBDA PARAMETERS)))
        (COND ((EQ TYPE '#SMACRO)
               `(#PROG2 (#PUT (#QUOTE ,NAME) (#QUOTE ,TYPE) (#QUOTE ,DEFINITION)) (#QUOTE ,NAME)))
              (T `(#PUTD (#QUOTE ,NAME) (#QUOTE ,TYPE) (#QUOTE ,DEFINITION))))))))

(\RLISP.HEADING
  (LAMBDA NIL
    (* The parameters of a procedure or a LAMBDA, with or without parentheses.)
    (COND ((\RLISP.SKIP '%() (PROG1 (\RLISP.WORDS) (\RLISP.EXPECT '%))))
          (T (\RLISP.WORDS)))))

(\RLISP.WORDS
  (LAMBDA NIL
    (* Identifiers with commas between them, or none.)
    (PROG (WORDS)
          (OR (\RLISP.WORDP 1) (RETURN NIL))
      NEXT (SETQ WORDS (CONS (\RLISP.WORD) WORDS))
          (AND (\RLISP.SKIP '%,) (GO NEXT))
          (RETURN (DREVERSE WORDS)))))

(\RLISP.LAMBDA
  (LAMBDA (PARAMETERS)
    (* Read the semicolon and the body that follow a heading.)
    (\RLISP.EXPECT ';)
    (\RLISP.SKIPCOMMENTS)
    (LET ((\RLISP.PARAMETERS (APPEND PARAMETERS \RLISP.PARAMETERS))
          (\RLISP.NAMES (APPEND PARAMETERS \RLISP.NAMES)))
      (LIST 'LAMBDA PARAMETERS (\RLISP.EXPRESSION)))))

(\RLISP.STATEMENT
  (LAMBDA NIL
    (* A statement that begins with a reserved word. Any statement can be an operand.)
    (LET ((KIND (\RLISP.KIND)))
      (OR (MEMB KIND '(IF WHILE BEGIN << GO RETURN LAMBDA)) (\RLISP.WANTED "An expression"))
      (\RLISP.TAKE)
      (SELECTQ KIND
        (IF `(#COND (,(\RLISP.BEFORE 'THEN) ,(\RLISP.EXPRESSION))
                    ,@(AND (\RLISP.SKIP 'ELSE) `((T ,(\RLISP.EXPRESSION))))))
        (WHILE `(#PROG NIL #LBL (#COND ((#NULL ,(\RLISP.BEFORE 'DO)) (#RETURN NIL))) ,(\RLISP.EXPRESSION)
                       (#GO #LBL)))
        (BEGIN (\RLISP.BLOCK))
        (<< (CONS '#PROGN (\RLISP.SEQUENCE '>>)))
        (GO (AND (\RLISP.NEXTP '(#TO)) (EQ (CAR (\RLISP.PEEK 2)) 'ID) (\RLISP.TAKE))
            (LIST '#GO
                  (COND ((\RLISP.SKIP '%() (PROG1 (\RLISP.WORD) (\RLISP.EXPECT '%)))) (T (\RLISP.WORD)))))
        (RETURN (LIST '#RETURN (AND (NOT (MEMB (\RLISP.KIND) '(; END ELSE >> %)))) (\RLISP.EXPRESSION))))
        (\RLISP.LAMBDA (\RLISP.HEADING))))))

(\RLISP.BEFORE
  (LAMBDA (KIND)
    (* An expression, and the token that must follow it.)
    (PROG1 (\RLISP.UPTO NIL) (\RLISP.EXPECT KIND))))

(\RLISP.BLOCK
  (LAMBDA NIL
    (* What follows BEGIN. A variable that is declared INTEGER starts as 0.)
    (PROG ((\RLISP.NAMES \RLISP.NAMES) VARIABLES STARTS TYPE WORDS)
      NEXT (\RLISP.SKIPCOMMENTS)
          (OR (AND (\RLISP.NEXTP '(#SCALAR #INTEGER)) (MEMB (CAR (\RLISP.PEEK 2)) '(ID ;)))
              (RETURN `(#PROG ,VARIABLES ,@STARTS ,@(\RLISP.SEQUENCE 'END))))
          (SETQ TYPE (\RLISP.TAKE))
          (SETQ VARIABLES (APPEND VARIABLES (SETQ WORDS (\RLISP.WORDS))))
          (SETQ \RLISP.NAMES (APPEND WORDS \RLISP.NAMES))
          (AND (EQ TYPE '#INTEGER)
               (SETQ STARTS (NCONC STARTS (MAPCAR WORDS (FUNCTION (LAMBDA (WORD) (LIST '#SETQ WORD 0)))))))
          (\RLISP.EXPECT ';)
          (GO NEXT))))

(\RLISP.SEQUENCE
  (LAMBDA (CLOSER)
    (* The statements up to END or the like. Before END there may be labels too.)
    (PROG (FORMS)
      NEXT (\RLISP.SKIPCOMMENTS)
          (COND ((\RLISP.SKIP CLOSER) (RETURN (DREVERSE FORMS)))
                ((\RLISP.SKIP ';))
                ((EQ (\RLISP.KIND) 'EOF) (\RLISP.WANTED CLOSER))
                ((AND (EQ CLOSER 'END) (EQ (\RLISP.KIND) 'ID) (EQ (CAR (\RLISP.PEEK 2)) ':))
                 (SETQ FORMS (CONS (\RLISP.TAKE) FORMS))
                 (\RLISP.TAKE))
                (T (SETQ FORMS (CONS (\RLISP.UPTO NIL) FORMS))
                   (OR (EQ (\RLISP.KIND) CLOSER) (\RLISP.SKIP ';) (\RLISP.WANTED (CONCAT "; or " CLOSER)))))
          (GO NEXT))))

(\RLISP.LOOP
  (LAMBDA NIL
    (* The statement that FOR, REPEAT or GOTO begins here, or NIL. The report does not reserve these
       words, so a variable or an EXPR may have such a name.)
    (LET ((WORD (CAR (\RLISP.NEXTP '(#FOR #REPEAT #GOTO)))))
      (AND WORD
           (NOT (MEMB WORD \RLISP.NAMES))
           (NULL (GETD WORD))
           (NULL (GETPROP WORD '\SCOPE))
           (SELECTQ (\RLISP.TAKE)
             (#GOTO (LIST '#GO (\RLISP.WORD)))
             (#REPEAT `(#PROG NIL #LBL ,(PROG1 (\RLISP.UPTO '(#UNTIL)) (\RLISP.ONEOF '(#UNTIL)))
                              (#COND ((#NULL ,(\RLISP.EXPRESSION)) (#GO #LBL)))))
             (COND ((\RLISP.SKIPWORD '(#EACH)) (\RLISP.FOREACH (\RLISP.WORD)))
                   (T (\RLISP.FOR (\RLISP.WORD)))))))))

(\RLISP.ONEOF
  (LAMBDA (WORDS)
    (OR (\RLISP.SKIPWORD WORDS)
        (\RLISP.WANTED (COND ((CDR WORDS) (CONCAT "One of " WORDS)) (T (CAR WORDS)))))))

(\RLISP.FOREACH
  (LAMBDA (VARIABLE)
    (* FOR EACH variable IN or ON list DO, COLLECT or CONC statement.)
    (LET* ((ELEMENTS (EQ (\RLISP.ONEOF '(#IN #ON)) '#IN))
           (ITEMS (\RLISP.UPTO '(#COLLECT #CONC)))
           (MAPPERS (SELECTQ (\RLISP.ONEOF '(#DO #COLLECT #CONC))
                      (#DO '(#MAPC #MAP))
                      (#COLLECT '(#MAPCAR #MAPLIST))
                      '(#MAPCAN #MAPCON))))
      `(,(COND (ELEMENTS (CAR MAPPERS)) (T (CADR MAPPERS))) ,ITEMS
        (#FUNCTION (LAMBDA (,VARIABLE) ,(\RLISP.EXPRESSION)))))))

(\RLISP.FOR
  (LAMBDA (VARIABLE)
    (* FOR variable := first : last, or first STEP step UNTIL last; then DO, SUM or PRODUCT statement.)
    (LET* ((FIRST (PROGN (\RLISP.EXPECT ':=) (\RLISP.UPTO '(#STEP))))
           (STEP (COND ((\RLISP.SKIP ':) 1)
                       (T (\RLISP.ONEOF '(#STEP))
                          (PROG1 (\RLISP.UPTO '(#UNTIL)) (\RLISP.ONEOF '(#UNTIL))))))
           (LEFT `(#DIFFERENCE ,(\RLISP.UPTO '(#SUM #PRODUCT)) ,VARIABLE))
           (ACTION (LISTGET '(#DO (NIL) #SUM (0 . #PLUS2) #PRODUCT (1 . #TIMES2)) (\RLISP.ONEOF '(#DO #SUM
                                                                                                  #PRODUCT))))
           (BODY (\RLISP.EXPRESSION))
           (RESULT (\SL.GENSYM)))
      `((LAMBDA (,VARIABLE ,RESULT)
          (#PROG NIL
            #LBL
            (#COND ((#MINUSP ,(COND ((EQ STEP 1) LEFT) (T (LIST '#TIMES2 STEP LEFT)))) (#RETURN ,RESULT)))
                 ,(COND ((CDR ACTION) `(#SETQ ,RESULT (,(CDR ACTION) ,RESULT ,BODY))) (T BODY))
                 (#SETQ ,VARIABLE (#PLUS2 ,VARIABLE ,STEP))
                 (#GO #LBL)))
        ,FIRST ,(CAR ACTION)))))
)
STOP
