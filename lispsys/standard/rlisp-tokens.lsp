(* The tokens of RLISP. Each is (kind . value):

     (ID . identifier)      (LITERAL . form)      (EOF . "the end of the file")
     (IF . identifier)      a reserved word, whose kind is the Interlisp atom of the same name
     (:= . ":=")            punctuation, likewise

   \RLISP.AHEAD holds the tokens that have been read and not yet taken. The parser never looks beyond
   the end of a statement, so that a statement is obeyed as soon as it is typed.)

(GLOBALVARS \RLISP.TABLE)
(SPECVARS \RLISP.FILE \RLISP.AHEAD)

(SETQ \RLISP.TABLE (\SL.READTABLE 'BREAKCHAR))

(MAPC '(IF THEN ELSE WHILE DO BEGIN END GO RETURN PROCEDURE LAMBDA NOT AND OR EQ NEQ MEMQ MEMBER)
      (FUNCTION (LAMBDA (WORD) (PUTPROP (\DIALECT.INTERN WORD) '\RESERVED WORD))))

(DEFINEQ

(\RLISP.PEEK
  (LAMBDA (N)
    (* The Nth token to come.)
    (PROG NIL
      NEXT (RETURN (OR (CAR (NTH \RLISP.AHEAD N))
                       (LET ((TOKEN (\RLISP.SCAN)))
                         (SETQ \RLISP.AHEAD (NCONC1 \RLISP.AHEAD TOKEN))
                         (GO NEXT)))))))

(\RLISP.KIND
  (LAMBDA NIL
    (CAR (OR (CAR \RLISP.AHEAD) (\RLISP.PEEK 1)))))

(\RLISP.TAKE
  (LAMBDA NIL
    (* Pass the next token, and give its value.)
    (PROG1 (CDR (\RLISP.PEEK 1)) (SETQ \RLISP.AHEAD (CDR \RLISP.AHEAD)))))

(\RLISP.SKIP
  (LAMBDA (KIND)
    (* Pass the next token if it is of that kind, and say whether it was.)
    (COND ((EQ (\RLISP.KIND) KIND) (\RLISP.TAKE) T))))

(\RLISP.EXPECT
  (LAMBDA (KIND)
    (OR (\RLISP.SKIP KIND) (\RLISP.WANTED KIND))))

(\RLISP.WORDP
  (LAMBDA (N)
    (* True if the Nth token is an identifier, reserved or not.)
    (AND (NEQ (CAR (\RLISP.PEEK N)) 'LITERAL) (LITATOM (CDR (\RLISP.PEEK N))))))

(\RLISP.WORD
  (LAMBDA NIL
    (COND ((\RLISP.WORDP 1) (\RLISP.TAKE))
          (T (\RLISP.WANTED "An identifier")))))

(\RLISP.NEXTP
  (LAMBDA (WORDS)
    (* True if the next token is one of those identifiers.)
    (AND (\RLISP.WORDP 1) (MEMB (CDR (\RLISP.PEEK 1)) WORDS))))

(\RLISP.SKIPWORD
  (LAMBDA (WORDS)
    (AND (\RLISP.NEXTP WORDS) (\RLISP.TAKE))))

(\RLISP.WANTED
  (LAMBDA (WHAT)
    (\SL.BADTEXT \RLISP.FILE (CONCAT WHAT " is missing before " (CDR (\RLISP.PEEK 1))))))

(\RLISP.SCAN
  (LAMBDA NIL
    (* Read a token from the file.)
    (LET ((CODE (\SKIPSEPRS \RLISP.FILE)))
      (COND ((NULL CODE) '(EOF . "the end of the file"))
            ((OR (\SL.LETTERP CODE) (EQ CODE 33) (EQ CODE 30))
             (LET ((ID (\DIALECT.READ \RLISP.FILE \RLISP.TABLE)))
               (CONS (OR (GETPROP ID '\RESERVED) 'ID) ID)))
            ((\SL.DIGITP CODE) (\RLISP.NUMBER NIL))
            ((OR (EQ CODE 34) (EQ CODE 91)) (CONS 'LITERAL (CAR (\SL.READ \RLISP.FILE))))
            (T (\BIN \RLISP.FILE)
               (COND ((EQ CODE 39) (LIST 'LITERAL '#QUOTE (\RLISP.DATUM)))
                     ((AND (EQ CODE 46) (\SL.DIGITP (\BIN \RLISP.FILE T))) (\RLISP.NUMBER (LIST 46)))
                     (T (\RLISP.PUNCTUATION CODE))))))))

(\RLISP.PUNCTUATION
  (LAMBDA (CODE)
    (* Two characters make one token in  := <= >= << >> and **.)
    (LET* ((SECONDS (SELECTQ CODE (58 '(61)) (60 '(60 61)) (62 '(61 62)) (42 '(42)) NIL))
           (TEXT (\CODESTRING (CONS CODE (AND SECONDS
                                              (MEMB (\BIN \RLISP.FILE T) SECONDS)
                                              (LIST (\BIN \RLISP.FILE)))))))
      (CONS (SELECTQ CODE (36 ';) (46 'DOT) (\INTERN TEXT)) TEXT))))

(\RLISP.NUMBER
  (LAMBDA (CODES)
    (* Read the rest of a number. CODES is what has been read of it, last first.)
    (PROG (CODE)
      NEXT (SETQ CODE (\BIN \RLISP.FILE T))
          (AND (EQ CODE 101) #*RAISE (SETQ CODE 69))
          (COND ((SELECTQ CODE
                   (46 (NOT (MEMB 46 CODES)))
                   (69 (AND (MEMB 46 CODES) (NOT (MEMB 69 CODES))))
                   ((43 45) (EQ (CAR CODES) 69))
                   (\SL.DIGITP CODE))
                 (\BIN \RLISP.FILE)
                 (SETQ CODES (CONS CODE CODES))
                 (GO NEXT)))
          (RETURN (CONS 'LITERAL (OR (\SL.NUMERAL (SETQ CODES (DREVERSE CODES)))
                                     (\SL.BADTEXT \RLISP.FILE
                                                  (CONCAT (\CODESTRING CODES) " is not a number"))))))))

(\RLISP.DATUM
  (LAMBDA NIL
    (* What follows a quote. A list is an S-expression, but an identifier ends as it does in RLISP.)
    (LET* ((CODE (\SKIPSEPRS \RLISP.FILE)) (TOKEN (AND (NEQ CODE 40) (\RLISP.SCAN))))
      (COND ((NULL TOKEN) (CAR (\SL.READ \RLISP.FILE)))
            ((OR (EQ (CAR TOKEN) 'LITERAL) (LITATOM (CDR TOKEN))) (CDR TOKEN))
            ((AND (MEMB CODE '(43 45)) (\SL.DIGITP (\BIN \RLISP.FILE T))) (CDR (\RLISP.NUMBER (LIST CODE))))
            (T (\SL.BADTEXT \RLISP.FILE
                            (CONCAT "An expression is missing between a quote and " (CDR TOKEN))))))))
)
STOP
