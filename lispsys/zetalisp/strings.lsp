(* Strings. A character is its code. Wherever a string is wanted, a symbol stands for its name, and a
   character for a string of one. Comparisons and searches ignore case.)

(DEFINEQ

(\ZL.STRING
  (LAMBDA (X)
    (COND ((STRINGP X))
          ((LITATOM X) (\ZL.PNAME X))
          ((SMALLP X) (\CODESTRING (LIST (\ZL.CHARACTER X))))
          (T (\ZL.WRONG X "a string")))))

(\ZL.CHARACTER
  (LAMBDA (X)
    (COND ((AND (SMALLP X) (IGEQ X 0) (ILESSP X 128)) X)
          ((AND (OR (STRINGP X) (LITATOM X)) (CHCON1 (\ZL.STRING X))))
          (T (\ZL.WRONG X "a character")))))

(\ZL.UPCASE
  (LAMBDA (X)
    (SETQ X (\ZL.CHARACTER X))
    (COND ((AND (IGREATERP X 96) (ILESSP X 123)) (IDIFFERENCE X 32)) (T X))))

(\ZL.DOWNCASE
  (LAMBDA (X)
    (SETQ X (\ZL.CHARACTER X))
    (COND ((AND (IGREATERP X 64) (ILESSP X 91)) (IPLUS X 32)) (T X))))

(\ZL.RECASE
  (LAMBDA (X FN)
    (\CODESTRING (MAPCAR (CHCON (\ZL.STRING X)) FN))))

(\ZL.SUBSTRING
  (LAMBDA (X FROM TO)
    (* The characters from FROM up to TO, or to the end. They are shared with X.)
    (SETQ X (\ZL.STRING X))
    (OR TO (SETQ TO (NCHARS X)))
    (OR (AND (ILEQ (\ZL.INDEX FROM) (\ZL.INDEX TO)) (ILEQ TO (NCHARS X)))
        (\ZL.FAIL "~S has no characters from ~S to ~S." X FROM TO))
    (COND ((IEQP FROM TO) (CONCAT)) (T (SUBSTRING X (ADD1 FROM) TO)))))

(\ZL.FOLDED
  (LAMBDA (X FROM TO)
    (\ZL.RECASE (\ZL.SUBSTRING X FROM TO) '\ZL.UPCASE)))

(\ZL.SEARCH
  (LAMBDA (KEY STRING FROM TO)
    (LET ((PLACE (COND ((EQ (NCHARS (\ZL.STRING KEY)) 0) 1)
                       (T (STRPOS (\ZL.FOLDED KEY 0 NIL) (\ZL.FOLDED STRING FROM TO))))))
      (AND PLACE (IPLUS FROM PLACE -1)))))

(\ZL.TRIM
  (LAMBDA (SET STRING LEFT RIGHT)
    (LET ((CODES (CHCON (\ZL.STRING STRING))))
      (SETQ SET (MAPCAR (COND ((STRINGP SET) (CHCON SET)) (T (\ZL.LIST SET))) (FUNCTION \ZL.UPCASE)))
      (AND RIGHT (SETQ CODES (DREVERSE (\ZL.SKIPSET SET (DREVERSE CODES)))))
      (\CODESTRING (COND (LEFT (\ZL.SKIPSET SET CODES)) (T CODES))))))

(\ZL.SKIPSET
  (LAMBDA (SET CODES)
    (SOME CODES (FUNCTION (LAMBDA (CODE) (NOT (MEMB (\ZL.UPCASE CODE) SET)))))))

(\ZL.CHARSYMBOL
  (LAMBDA (CODE)
    (\DIALECT.INTERN (\ZL.STRING (\ZL.CHARACTER CODE)))))

(\ZL.SPELLED
  (LAMBDA (CHARACTERS)
    (\CODESTRING (MAPCAR (\ZL.LIST CHARACTERS) (FUNCTION \ZL.CHARACTER)))))
)

(\ZL.FUNCTIONS

(#STRINGP (X) (* T for a string.) (AND (STRINGP X) T))
(#STRING (X) (* X as a string.) (\ZL.STRING X))
(#STRING-LENGTH (STRING) (* The number of its characters.) (NCHARS (\ZL.STRING STRING)))
(#CHARACTER (X) (* X as a character: the first of a string or a symbol.) (\ZL.CHARACTER X))
(#CHAR-UPCASE (CHAR) (* The capital of a letter.) (\ZL.UPCASE CHAR))
(#CHAR-DOWNCASE (CHAR) (* The small form of a letter.) (\ZL.DOWNCASE CHAR))
(#CHAR-EQUAL (X Y) (* T for the same character, in either case.) (EQ (\ZL.UPCASE X) (\ZL.UPCASE Y)))
(#CHAR-LESSP (X Y) (* T if X comes before Y.) (ILESSP (\ZL.UPCASE X) (\ZL.UPCASE Y)))
(#STRING-UPCASE (STRING) (* A copy in capitals.) (\ZL.RECASE STRING '\ZL.UPCASE))
(#STRING-DOWNCASE (STRING) (* A copy in small letters.) (\ZL.RECASE STRING '\ZL.DOWNCASE))
(#STRING-REVERSE (STRING) (* A copy, backward.) (\CODESTRING (DREVERSE (CHCON (\ZL.STRING STRING)))))
(#STRING-TRIM (SET STRING) (* A copy without the characters of SET at its ends.) (\ZL.TRIM SET STRING T T))
(#STRING-LEFT-TRIM (SET STRING) (* The same at its start.) (\ZL.TRIM SET STRING T NIL))
(#STRING-RIGHT-TRIM (SET STRING) (* The same at its end.) (\ZL.TRIM SET STRING NIL T))

(#STRING-APPEND (&REST STRINGS)
  (* A new string of them all.)
  (CONCATLIST (MAPCAR STRINGS (FUNCTION \ZL.STRING))))

(#SUBSTRING (STRING FROM &OPTIONAL TO)
  (* A new string of the characters from FROM up to TO, counting from 0.)
  (CONCAT (\ZL.SUBSTRING STRING FROM TO)))

(#NSUBSTRING (STRING FROM &OPTIONAL TO)
  (* The same, sharing the characters.)
  (\ZL.SUBSTRING STRING FROM TO))

(#STRING-EQUAL (X Y &OPTIONAL (FROM1 0) (FROM2 0) TO1 TO2)
  (* T if two strings, or those parts of them, have the same characters.)
  (STREQUAL (\ZL.FOLDED X FROM1 TO1) (\ZL.FOLDED Y FROM2 TO2)))

((#STRING-LESSP #ALPHALESSP) (X Y)
  (* T if X comes before Y in a dictionary.)
  (NOT (ALPHORDER (\ZL.FOLDED Y 0 NIL) (\ZL.FOLDED X 0 NIL))))

((#STRING-SEARCH #STRING-SEARCH-CHAR) (KEY STRING &OPTIONAL (FROM 0) TO)
  (* The index at which KEY first occurs, or NIL.)
  (\ZL.SEARCH KEY STRING FROM TO))

(#ASCII (CODE) (* The symbol whose name is that one character.) (\ZL.CHARSYMBOL CODE))
(#IMPLODE (CHARACTERS) (* The symbol that a list of characters spells.)
          (\DIALECT.INTERN (\ZL.SPELLED CHARACTERS)))
(#MAKNAM (CHARACTERS) (* The same, uninterned.) (\NEWATOM (\ZL.SPELLED CHARACTERS)))

(#GETCHAR (NAME N)
  (* Character N of a symbol or a string, counting from 1, as a symbol; or NIL.)
  (AND (IGREATERP (\ZL.FIXNUM N) 0) (SETQ N (NTHCHARCODE (\ZL.STRING NAME) N)) (\ZL.CHARSYMBOL N)))

(#EXPLODEN (X)
  (* The characters of a symbol's name, or those that PRINC prints for anything else.)
  (CHCON (COND ((LITATOM X) X) (T (\ZL.TEXT X NIL)))))

((#EXPLODEC #EXPLODE) (X)
  (* The same, as symbols.)
  (MAPCAR (CHCON (COND ((LITATOM X) X) (T (\ZL.TEXT X NIL)))) (FUNCTION \ZL.CHARSYMBOL)))

(#FLATSIZE (X) (* How many characters PRIN1 prints.) (NCHARS (\ZL.TEXT X T)))
(#FLATC (X) (* How many PRINC prints.) (NCHARS (\ZL.TEXT X NIL)))
)
STOP
