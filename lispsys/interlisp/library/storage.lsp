(* Questions about storage, and the messages of the garbage collector. Any free
   page can serve any type, so the free words are one figure for all of them.)

(GLOBALVARS \GCMESSAGE \GCGAG \GCPARTS \GCTRAP \MINFS \COUNTBASES)
(SETQ \GCGAG (SETQ \GCPARTS (SETQ \GCTRAP NIL)))
(SETQ \MINFS (LIST 8 10000))
(SETQ \COUNTBASES (LIST 'LISTP 0 'FIXP 0 'FLOATP 0))

(* The parts of the collector's message, in the order of GCMESS's numbers.)
(\FIELDS GCPART (OPENING AFTERTYPE AFTERCOLLECTED AFTERFREE FEWPAGES AFTERPAGES CLOSING))
(\CONSTANTS (GCPARTS.COUNT 7) (GCPARTS.FEWPAGES 5) (GCPARTS.PAGEWORDS 512))

(DEFINEQ

(GCGAG
  (LAMBDA (MESSAGE)
    (* Says what is printed for each collection: nothing for NIL, the usual lines
       for T or a number, the two halves of a cons, or else MESSAGE itself. The
       value is the old setting.)
    (LET ((EOL (MKSTRING (CHARACTER CH.EOL))))
      (SETQ \GCPARTS (COND ((NULL MESSAGE) NIL)
                           ((OR (EQ MESSAGE T) (NUMBERP MESSAGE))
                            (LIST "collecting " EOL NIL " free cells" (NUMBERP MESSAGE) " pages left" EOL))
                           ((LISTP MESSAGE) (LIST NIL (CAR MESSAGE) NIL NIL NIL NIL (CDR MESSAGE)))
                           (T (LIST NIL MESSAGE NIL NIL NIL NIL NIL)))))
    (SETQ \GCMESSAGE (OR \GCPARTS \GCTRAP))
    (PROG1 \GCGAG (SETQ \GCGAG MESSAGE))))

(GCMESS
  (LAMBDA (MESSAGE# STRING)
    (* Replaces one of the seven parts of the collector's message, and gives the old one: 1 comes before the
       type and 2 after it; 3 and 4 each follow the free words; 6 follows the free pages, if they are fewer
       than the number 5; and 7 ends it. Where 1, 3, 4 or 6 is NIL, what it goes with is left out.)
    (COND ((NOT (AND (FIXP MESSAGE#) (IGREATERP MESSAGE# 0) (ILEQ MESSAGE# GCPARTS.COUNT)))
           (GCMESS (\ERROR ER.ARG MESSAGE#) STRING))
          ((AND (EQ MESSAGE# GCPARTS.FEWPAGES) STRING (NOT (NUMBERP STRING)))
           (GCMESS MESSAGE# (\ERROR ER.ARG STRING)))
          (T (OR \GCPARTS (FRPTQ GCPARTS.COUNT (SETQ \GCPARTS (CONS NIL \GCPARTS))))
             (SETQ \GCMESSAGE T)
             (PROG1 (CAR (NTH \GCPARTS MESSAGE#)) (RPLACA (NTH \GCPARTS MESSAGE#) STRING))))))

(\GCMESSAGE
  (LAMBDA (TYPE WORDS)
    (* The kernel calls this when a collection is over.)
    (LET ((PARTS \GCPARTS) (PAGES (IQUOTIENT WORDS GCPARTS.PAGEWORDS)))
      (COND ((GCPART.OPENING PARTS)
             (FRESHLINE T)
             (PRIN1 (GCPART.OPENING PARTS) T)
             (PRIN1 (\STORAGENAME TYPE) T)))
      (\GCSAY NIL (GCPART.AFTERTYPE PARTS))
      (\GCSAY WORDS (GCPART.AFTERCOLLECTED PARTS))
      (\GCSAY WORDS (GCPART.AFTERFREE PARTS))
      (COND ((AND (GCPART.AFTERPAGES PARTS) (ILESSP PAGES (OR (GCPART.FEWPAGES PARTS) 0)))
             (PRIN1 ", " T)
             (\GCSAY PAGES (GCPART.AFTERPAGES PARTS))))
      (\GCSAY NIL (GCPART.CLOSING PARTS)))
    (COND ((AND \GCTRAP (ILEQ WORDS \GCTRAP))
           (GCTRP -1)
           (INTERRUPT (\RUNNINGFUNCTION))))))

(\GCSAY
  (LAMBDA (NUMBER TEXT)
    (COND (TEXT (AND NUMBER (PRIN1 NUMBER T)) (PRIN1 TEXT T)))))

(\STORAGENAME
  (LAMBDA (TYPE)
    (* What the pages of a type hold, by the number that the kernel has for it.)
    (SELECTQ TYPE
      (2 "arrays and characters")
      (3 "resident code")
      (OR (LISTGET '(LISTP "lists" FIXP "large numbers" FLOATP "floating numbers" LITATOM "atoms"
                     STRINGP "string pointers" ARRAYP "array pointers" SWPARRAYP "swap array handles")
                   (\TYPENAME TYPE))
          (\TYPENAME TYPE)))))

(STORAGE
  (LAMBDA NIL
    (* Collects, and prints how many words each type uses and has been assigned.)
    (PROG ((FREE (\FREEWORDS)) (USED 0) (ASSIGNED 0))
          (\STORAGELINE "TYPE" "USED" "ASSIGNED")
          (MAPC (\STORAGE)
                (FUNCTION (LAMBDA (ENTRY)
                  (PROG ((WORDS (ITIMES (CADR ENTRY) 512)))
                        (AND (OR (ZEROP WORDS) (MEMB (CAR ENTRY) '(0 1 4 5))) (RETURN NIL))
                        (\STORAGELINE (\STORAGENAME (CAR ENTRY)) (IDIFFERENCE WORDS (CDDR ENTRY)) WORDS)
                        (SETQ USED (IPLUS USED (IDIFFERENCE WORDS (CDDR ENTRY))))
                        (SETQ ASSIGNED (IPLUS ASSIGNED WORDS))))))
          (\STORAGELINE (CONCAT "SUM (" FREE " words free)") USED ASSIGNED))))

(\STORAGELINE
  (LAMBDA (NAME USED ASSIGNED)
    (PRIN1 NAME)
    (TAB (IDIFFERENCE 36 (NCHARS USED)))
    (PRIN1 USED)
    (TAB (IDIFFERENCE 46 (NCHARS ASSIGNED)))
    (PRIN1 ASSIGNED)
    (TERPRI)))

(GCTRP
  (LAMBDA (N)
    (* How many more conses there is room for. With N, has INTERRUPT called once, after the first collection
       that leaves no more than N words free, and gives the old N. A negative one sets no trap.)
    (COND ((NULL N) (\FREEWORDS))
          (T (PROG1 (OR \GCTRAP -1)
                    (SETQ \GCTRAP (AND (NOT (MINUSP N)) N))
                    (SETQ \GCMESSAGE (OR \GCPARTS \GCTRAP)))))))

(MINFS
  (LAMBDA (N TYPE)
    (* Keeps a number for each type, and gives the old one. Programs set it to hold
       words in reserve for the type, which this collector has no need of.)
    (OR TYPE (SETQ TYPE 8))
    (OR (FIXP TYPE) (SETQ TYPE (OR (TYPENUMBERFROMNAME TYPE) (\ERROR ER.ARG TYPE))))
    (PROG1 (OR (LISTGET \MINFS TYPE) 512)
           (AND N (LISTPUT \MINFS TYPE (FIX N))))))

(CONSCOUNT
  (LAMBDA (N)
    (* How many conses have been made. N sets the count.)
    (\COUNTOF 'LISTP \COUNTBASES N)))

(BOXCOUNT
  (LAMBDA (TYPE N)
    (* The same for large integers, or for floats if TYPE is true.)
    (COND (TYPE (\COUNTOF 'FLOATP 0.0 N))
          (T (\COUNTOF 'FIXP 100000 N)))))

(\COUNTOF
  (LAMBDA (NAME SAMPLE N)
    (* The count for the type that has that name, and that SAMPLE is of.)
    (PROG ((MADE (\CELLSMADE SAMPLE)))
          (RETURN (PROG1 (IDIFFERENCE MADE (LISTGET \COUNTBASES NAME))
                         (AND N (LISTPUT \COUNTBASES NAME (IDIFFERENCE MADE N))))))))
)
STOP
