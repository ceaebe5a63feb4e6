(* The line editor's history: keeping it between runs, and searching it.

   On a terminal, lisp10 mounts the user's state directory as <STATE>. Each line is appended to a file there
   as it is sent; one that goes on with a form begins with a space. The file is read when the history is first
   wanted, so a Lisp that never looks back pays no room for it. Without that directory, nothing is kept.)

(GLOBALVARS \TERMINAL HERALDSTRING)
(SPECVARS \LEFT \RIGHT)

(SETQ \LINEHISTORY NIL)

(* Each dialect has a file of its own.)
(SETQ \HISTORYNAME "INTERLISP")

(\CONSTANTS (HISTORY.KEPT 300) (HISTORY.LONGEST 900) (JS.SOUT 53Q))

(DEFINEQ

(\OPENHISTORY
  (LAMBDA (ACCESS)
    (* A JFN for the file, or NIL.)
    (LET ((JFN (\JSYS JS.GTJFN (XWD GJ.SHT 0) (CONCAT "<STATE>" \HISTORYNAME ".HISTORY"))))
      (COND ((NOT (JSYS.DONE JFN)) NIL)
            ((JSYS.DONE (\JSYS JS.OPENF (JSYS.AC1 JFN) (XWD 70000Q ACCESS))) (JSYS.AC1 JFN))
            (T (\JSYS JS.RLJFN (JSYS.AC1 JFN)) NIL)))))

(\WRITEHISTORY
  (LAMBDA (ACCESS LINES)
    (LET ((JFN (\OPENHISTORY ACCESS)))
      (COND (JFN (MAPC LINES (FUNCTION (LAMBDA (LINE)
                                         (\JSYS JS.SOUT JFN
                                                (CONCAT LINE (CHARACTER CH.CR) (CHARACTER CH.LF))))))
                 (OR (JSYS.DONE (\JSYS JS.CLOSF JFN)) (\JSYS JS.CLOSF (XWD CZ.ABT JFN))))))))

(\REMEMBERLINE
  (LAMBDA (TEXT FURTHER)
    (* The lines of one expression are remembered as one.)
    (AND (ILESSP (NCHARS TEXT) HISTORY.LONGEST)
         (\ADDTOHISTORY TEXT FURTHER)
         (\WRITEHISTORY OF.APP (LIST (COND (FURTHER (CONCAT " " TEXT)) (T (\HELP.FROM TEXT 1))))))))

(\ADDTOHISTORY
  (LAMBDA (TEXT FURTHER)
    (COND ((AND FURTHER \LINEHISTORY)
           (AND (ILESSP (IPLUS (NCHARS TEXT) (NCHARS (CAR \LINEHISTORY))) HISTORY.LONGEST)
                (RPLACA \LINEHISTORY (CONCAT (CAR \LINEHISTORY) " " TEXT))))
          ((NOT (STREQUAL TEXT (CAR \LINEHISTORY)))
           (SETQ \LINEHISTORY (CONS TEXT \LINEHISTORY))
           (AND (NTH \LINEHISTORY HISTORY.KEPT) (RPLACD (NTH \LINEHISTORY HISTORY.KEPT) NIL))
           T))))

(\WHOLEHISTORY
  (LAMBDA NIL
    (* The history, newest first. Each start sets \TERMINAL to T. A file that has grown long is written anew.)
    (PROG ((JFN (AND (EQ \TERMINAL T) (SETQ \TERMINAL 'READ) (\OPENHISTORY OF.RD))) (COUNT 0) LINE)
          (OR JFN (RETURN \LINEHISTORY))
          (SETQ \LINEHISTORY NIL)
      LP  (COND ((JSYS.DONE (SETQ LINE (\JSYS JS.SIN JFN T (IPLUS HISTORY.LONGEST 3) CH.LF)))
                 (AND (SETQ LINE (SUBSTRING (JSYS.TEXT LINE) 1 -3))
                      (\ADDTOHISTORY (CONCAT (\HELP.FROM LINE 1)) (\HELP.BEGINSP " " LINE)))
                 (SETQ COUNT (ADD1 COUNT))
                 (GO LP)))
          (\JSYS JS.CLOSF JFN)
          (AND (IGREATERP COUNT (ITIMES 3 HISTORY.KEPT)) (\WRITEHISTORY OF.WR (REVERSE \LINEHISTORY)))
          (RETURN \LINEHISTORY))))

(\SEARCHHISTORY
  (LAMBDA NIL
    (* Shows the newest line that holds what is typed, in either case. Control-R finds an older one, and
       control-G gives up. Any other key takes the line, and then does what it always does.)
    (PROG ((ALL (\WHOLEHISTORY)) (WANTED "") FOUND KEY)
      LP  (\REPLACELINE (CHCON (CONCAT (COND ((OR FOUND (EQ 0 (NCHARS WANTED))) "(search ")
                                             (T "(no line has "))
                                       WANTED ") " (OR (CAR FOUND) ""))))
          (SETQ KEY (\READKEY))
          (COND ((EQ KEY (\TERM 'RETYPE))
                 (SETQ FOUND (OR (\LINESWITH WANTED (COND (FOUND (CDR FOUND)) (T ALL))) FOUND)))
                ((EQ KEY CH.BELL) (RETURN (\REPLACELINE NIL)))
                ((MEMB KEY '(CH.RUBOUT 8))
                 (SETQ WANTED (OR (SUBSTRING WANTED 1 -2) ""))
                 (SETQ FOUND (\LINESWITH WANTED ALL)))
                ((IGEQ KEY CH.SPACE)
                 (SETQ WANTED (CONCAT WANTED (CHARACTER KEY)))
                 (SETQ FOUND (\LINESWITH WANTED (OR FOUND ALL))))
                (T (\JSYS JS.BKJFN JFN.PRIIN)
                   (RETURN (\REPLACELINE (AND FOUND (CHCON (CAR FOUND)))))))
          (GO LP))))

(\LINESWITH
  (LAMBDA (TEXT LINES)
    (SETQ TEXT (U-CASE TEXT))
    (SOME LINES (FUNCTION (LAMBDA (LINE) (STRPOS TEXT (U-CASE LINE)))))))
)
STOP
