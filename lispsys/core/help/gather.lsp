(* A loadup gathers the help from the text of the sources. It is either a function's first comment, or a
   contract: a comment at the margin that begins with calls, which two spaces part from what they do. That
   serves for SUBRs, and for functions that are made by a form. In the kernel a contract ends at In:.

   Each entry is a line of a text in the store:  |NAME|arguments|description
   The name of a dialect's function has # before it, as in the source.)

(* Each call of \HELP.GATHER adds an array of such texts. An entry is in the one that its name hashes to.)
(SETQ \HELPTEXTS NIL)
(\CONSTANTS (HELP.BUCKETS 37) (JS.SIN 52Q) (HELP.LONGESTLINE 900))

(SPECVARS \HELP.JFN \HELP.LINE \HELP.BUCKETS)

(DEFINEQ

(\HELP.BUCKET
  (LAMBDA (KEY)
    (PROG ((SUM 0) (AT (NCHARS KEY)))
      LP  (AND (EQ AT 0) (RETURN (ADD1 SUM)))
          (SETQ SUM (IREMAINDER (IPLUS (ITIMES SUM 3) (NTHCHARCODE KEY AT)) HELP.BUCKETS))
          (SETQ AT (SUB1 AT))
          (GO LP))))

(\HELP.GATHER
  (NLAMBDA PATTERNS
    (* Takes the help from all the files that match the patterns.)
    (PROG ((\HELP.BUCKETS (ARRAY HELP.BUCKETS)) (AT HELP.BUCKETS))
          (MAPC PATTERNS (FUNCTION \HELP.GATHERFILES))
      LP  (SETA \HELP.BUCKETS AT (\STORETEXT (OR (ELT \HELP.BUCKETS AT) "")))
          (AND (IGREATERP (SETQ AT (SUB1 AT)) 0) (GO LP))
          (SETQ \HELPTEXTS (CONS \HELP.BUCKETS \HELPTEXTS)))))

(\HELP.GATHERFILES
  (LAMBDA (PATTERN)
    (PROG ((FILES (\JSYS JS.GTJFN (XWD (LOGOR GJ.OLD GJ.IFG GJ.SHT) 0) PATTERN)) \HELP.JFN \HELP.LINE)
          (OR (JSYS.DONE FILES) (ERROR PATTERN "names no file"))
          (SETQ \HELP.JFN (LOGAND (JSYS.AC1 FILES) HALF.WORD))
      FILE (\JSYS JS.OPENF \HELP.JFN (XWD 70000Q OF.RD))
          (\HELP.NEXTLINE)
      LINE (COND (\HELP.LINE (\HELP.GATHERLINE) (GO LINE)))
          (\JSYS JS.CLOSF (XWD CO.NRJ \HELP.JFN))
          (AND (JSYS.DONE (\JSYS JS.GNJFN (JSYS.AC1 FILES))) (GO FILE)))))

(\HELP.NEXTLINE
  (LAMBDA NIL
    (* Moves on, and gives the line that was in hand. There is none after the last.)
    (LET ((RESULT (\JSYS JS.SIN \HELP.JFN T HELP.LONGESTLINE CH.LF)))
      (PROG1 \HELP.LINE
             (SETQ \HELP.LINE (AND (JSYS.DONE RESULT) (OR (SUBSTRING (JSYS.TEXT RESULT) 1 -3) "")))))))

(\HELP.BEGINSP
  (LAMBDA (START TEXT)
    (AND TEXT (STRPOS START TEXT 1 NIL T))))

(\HELP.FROM
  (LAMBDA (TEXT AT)
    (* The text from there on, without the spaces that come first.)
    (PROG NIL
      LP  (COND ((EQ (NTHCHARCODE TEXT AT) CH.SPACE) (SETQ AT (ADD1 AT)) (GO LP)))
          (RETURN (OR (SUBSTRING TEXT AT) "")))))

(\HELP.GATHERLINE
  (LAMBDA NIL
    (PROG ((TEXT (\HELP.NEXTLINE)))
          (SELECTQ (CHCON1 TEXT)
            (CH.SEMICOLON (OR (\HELP.BEGINSP "; (" TEXT) (RETURN NIL))
                          (SETQ TEXT (SUBSTRING TEXT 3))
                          (GO KERNEL))
            (CH.LPAREN (OR (\HELP.BEGINSP "(\" TEXT) (GO LISP)))
            NIL)
          (RETURN NIL)
      KERNEL (COND ((AND (\HELP.BEGINSP "; " \HELP.LINE)
                         (NOT (SOME '(";  " "; In:" "; Out:" "; Changes:")
                                    (FUNCTION (LAMBDA (START) (\HELP.BEGINSP START \HELP.LINE))))))
                    (SETQ TEXT (CONCAT TEXT (SUBSTRING (\HELP.NEXTLINE) 2)))
                    (GO KERNEL)))
          (RETURN (\HELP.CONTRACT TEXT))
      LISP (COND ((AND (\HELP.BEGINSP " " \HELP.LINE) (ILESSP (NCHARS TEXT) 1000)
                       (NOT (\HELP.COMMENTIN TEXT)))
                  (SETQ TEXT (CONCAT TEXT " " (\HELP.FROM (\HELP.NEXTLINE) 1)))
                  (GO LISP))
                 ((\HELP.BEGINSP "(* (" TEXT) (\HELP.CONTRACT (OR (\HELP.COMMENTIN TEXT) "")))
                 ((NOT (\HELP.BEGINSP "(* " TEXT)) (\HELP.DEFINITION TEXT))))))

(\HELP.END
  (LAMBDA (TEXT AT)
    (* Where the list or the atom that begins at AT ends, or NIL.)
    (PROG ((DEPTH 0) QUOTED CODE)
      LP  (SELECTQ (SETQ CODE (NTHCHARCODE TEXT AT))
            (NIL (RETURN NIL))
            (CH.PERCENT (SETQ AT (ADD1 AT)))
            (CH.STRINGQUOTE (SETQ QUOTED (NOT QUOTED)))
            (COND (QUOTED)
                  ((EQ CODE CH.LPAREN) (SETQ DEPTH (ADD1 DEPTH)))
                  ((AND (EQ DEPTH 0) (MEMB CODE '(CH.SPACE CH.RPAREN))) (RETURN (SUB1 AT)))
                  ((EQ CODE CH.RPAREN) (AND (EQ 0 (SETQ DEPTH (SUB1 DEPTH))) (RETURN AT)))))
          (SETQ AT (ADD1 AT))
          (GO LP))))

(\HELP.COMMENTIN
  (LAMBDA (TEXT)
    (* What the first comment in the text says, if all of it is there.)
    (LET* ((START (STRPOS "(* " TEXT)) (END (AND START (\HELP.END TEXT START))))
      (AND END (SUBSTRING TEXT (IPLUS START 3) (SUB1 END))))))

(\HELP.ITEMS
  (LAMBDA (TEXT COUNT)
    (* The text of the first COUNT elements of the list that begins the text.)
    (PROG (ITEMS END)
          (SETQ TEXT (\HELP.FROM TEXT 2))
      LP  (OR (AND (NEQ (LENGTH ITEMS) COUNT) (SETQ END (\HELP.END TEXT 1)) (IGREATERP END 0))
              (RETURN (DREVERSE ITEMS)))
          (SETQ ITEMS (CONS (SUBSTRING TEXT 1 END) ITEMS))
          (SETQ TEXT (\HELP.FROM TEXT (ADD1 END)))
          (GO LP))))

(\HELP.DEFINITION
  (LAMBDA (TEXT)
    (* Either (name (LAMBDA parameters comment ...)), or as in Zetalisp (names parameters comment ...).)
    (LET* ((NAMES (CAR (\HELP.ITEMS TEXT 1)))
           (REST (AND NAMES (\HELP.FROM TEXT (IPLUS (NCHARS NAMES) 2))))
           (LAMBDAP (OR (\HELP.BEGINSP "(LAMBDA " REST) (\HELP.BEGINSP "(NLAMBDA " REST)))
           (PARTS (COND (LAMBDAP (\HELP.ITEMS REST 3)) (T (\HELP.ITEMS TEXT 3))))
           (PARAMETERS (CADR PARTS)))
      (AND (\HELP.BEGINSP "(* " (CADDR PARTS))
           (MAPC (COND ((\HELP.BEGINSP "(" NAMES) (\HELP.ITEMS NAMES)) (T (LIST NAMES)))
                 (FUNCTION (LAMBDA (NAME)
                             (\HELP.ENTER NAME
                                          (COND ((\HELP.BEGINSP "(" PARAMETERS) (SUBSTRING PARAMETERS 2 -2))
                                                ((NOT (STREQUAL PARAMETERS "NIL")) "..."))
                                          (\HELP.COMMENTIN (CADDR PARTS))))))))))

(\HELP.CONTRACT
  (LAMBDA (TEXT)
    (* Its calls are parted by commas.)
    (PROG (CALLS END)
      LP  (OR (AND (\HELP.BEGINSP "(" TEXT) (SETQ END (\HELP.END TEXT 1))) (RETURN NIL))
          (SETQ CALLS (CONS (SUBSTRING TEXT 1 END) CALLS))
          (COND ((STRPOS "," TEXT (ADD1 END) NIL T) (SETQ TEXT (\HELP.FROM TEXT (IPLUS END 2))) (GO LP)))
          (AND (STRPOS "  " TEXT (ADD1 END) NIL T)
               (MAPC CALLS (FUNCTION (LAMBDA (CALL)
                                       (LET ((NAME (CAR (\HELP.ITEMS CALL 1))))
                                         (\HELP.ENTER NAME (SUBSTRING CALL (IPLUS (NCHARS NAME) 3) -2)
                                                      (\HELP.FROM TEXT (ADD1 END)))))))))))

(\HELP.ENTER
  (LAMBDA (NAME ARGUMENTS DESCRIPTION)
    (LET* ((KEY (\CODESTRING (DREMOVE CH.PERCENT (CHCON NAME)))) (AT (\HELP.BUCKET KEY)))
      (SETA \HELP.BUCKETS AT
            (CONCAT (OR (ELT \HELP.BUCKETS AT) "") (CHARACTER CH.LF) "|" KEY "|" (OR ARGUMENTS "") "|"
                    DESCRIPTION)))))
)
STOP
