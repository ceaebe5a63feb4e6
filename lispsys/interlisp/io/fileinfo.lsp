(* What the monitor knows about a file, and its own handles for files.)

(GLOBALVARS \OPENFILES)

(DEFINEQ

(GTJFN
  (LAMBDA (FILE EXT V FLAGS)
    (* A JFN for FILE, with a default extension and version and the left half of GTJFN's flags; or NIL.)
    (LET ((RESULT (\JSYS JS.GTJFN (XWD (LOGOR GJ.SHT (OR FLAGS 0)) (OR V 0))
                         (\QUOTENAME (COND (EXT (PACKFILENAME 'BODY FILE 'EXTENSION EXT)) (T FILE))))))
      (AND (JSYS.DONE RESULT) (LOGAND (JSYS.AC1 RESULT) HALF.WORD)))))

(RLJFN
  (LAMBDA (JFN)
    (* Release a JFN, or for -1 all that are not open.)
    (JSYS.DONE (\JSYS JS.RLJFN JFN))))

(JFNS
  (LAMBDA (JFN AC3)
    (* The name of a JFN's file, in the format AC3 of the monitor call if that is given.)
    (COND (AC3 (MKATOM (JSYS.TEXT (\JSYS JS.JFNS T JFN AC3)))) (T (\JFNNAME JFN)))))

(OPENF
  (LAMBDA (FILE X)
    (* Open FILE, a name or a JFN, with X as the second word of the monitor call OPENF.)
    (\OPENJFN (OR (SMALLP FILE)
                  (\FILEJFN FILE (SELECTQ (LOGAND X (LOGOR OF.RD OF.WR OF.APP))
                                   (OF.WR 'NEW)
                                   (OF.RD 'OLD)
                                   'OLD/NEW)))
              FILE
              (LOGAND X HALF.WORD)
              (COND ((EQ 0 (LRSH X 30)) 36) (T (LRSH X 30))))))

(IOFILE
  (LAMBDA (FILE)
    (* Open FILE for both input and output.)
    (OPENFILE FILE 'BOTH 'OLD)))

(RANDACCESSP
  (LAMBDA (FILE)
    (* The full name of an open file, unless it is the terminal.)
    (SETQ FILE (\OPENNAME (OR FILE (INPUT)) ACCESS.BOTH))
    (AND (NEQ FILE T) FILE)))

(WHENCLOSE
  (LAMBDA N
    (* (WHENCLOSE file property value ...) gives an open file functions to call BEFORE and AFTER it is closed
       and in place of closing it at EOF. CLOSEALL with the value NO keeps it from that function.)
    (PROG ((FILE (\OPENNAME (ARG N 1) ACCESS.BOTH)) (I 2) PROP)
      LP  (OR (ILESSP I N) (RETURN FILE))
          (\FILEPROP FILE (SETQ PROP (ARG N I))
                     (SELECTQ PROP
                       ((BEFORE AFTER) (CONS (ARG N (ADD1 I)) (\FILEPROP FILE PROP)))
                       ((EOF CLOSEALL STATUS) (ARG N (ADD1 I)))
                       (\ERROR ER.ARG PROP)))
          (SETQ I (IPLUS I 2))
          (GO LP))))

(\FDBWORD
  (LAMBDA (JFN OFFSET)
    (LET ((BLOCK (ARRAY 1 1)))
      (\JSYS JS.GTFDB JFN (XWD 1 OFFSET) BLOCK)
      (ELT BLOCK 1))))

(GETFILEINFO
  (LAMBDA (FILE ATTRIB)
    (* An attribute of a file, which may be given by a JFN: ACCESS, LENGTH, SIZE in pages, BYTESIZE,
       OPENBYTESIZE, AUTHOR, PROTECTION, EOL, or CREATIONDATE, WRITEDATE or READDATE, which are numbers with
       an I before the name.)
    (LET ((OPEN (AND (NOT (SMALLP FILE)) (OPENP FILE))) JFN)
      (COND ((EQ ATTRIB 'ACCESS)
             (AND OPEN (SELECTQ (OPENFILE.ACCESS (ASSOC OPEN \OPENFILES))
                         (ACCESS.READ 'INPUT)
                         (ACCESS.WRITE (COND ((\FILEPROP OPEN 'APPEND) 'APPEND) (T 'OUTPUT)))
                         'BOTH)))
            ((AND OPEN (EQ ATTRIB 'LENGTH)) (GETEOFPTR OPEN))
            (T (SETQ JFN (COND (OPEN (OPNJFN OPEN)) ((SMALLP FILE)) (T (\FILEJFN FILE 'OLD))))
               (PROG1 (SELECTQ ATTRIB
                        (LENGTH (\FDBWORD JFN FB.SIZ))
                        (SIZE (LOGAND (\FDBWORD JFN FB.BYV) HALF.WORD))
                        (BYTESIZE (LOGAND (LRSH (\FDBWORD JFN FB.BYV) FB.BYTESHIFT) 77Q))
                        (OPENBYTESIZE (AND OPEN (JSYS.AC2 (\JSYS JS.RFBSZ JFN))))
                        (AUTHOR (JSYS.TEXT (\JSYS JS.GFUST (XWD 1 JFN) T)))
                        (PROTECTION (LOGAND (\FDBWORD JFN FB.PRT) HALF.WORD))
                        (EOL 'CRLF)
                        (ICREATIONDATE (\FDBWORD JFN FB.CRV))
                        (IWRITEDATE (\FDBWORD JFN FB.WRT))
                        (IREADDATE (\FDBWORD JFN FB.REF))
                        (CREATIONDATE (GDATE (\FDBWORD JFN FB.CRV)))
                        (WRITEDATE (GDATE (\FDBWORD JFN FB.WRT)))
                        (READDATE (GDATE (\FDBWORD JFN FB.REF)))
                        NIL)
                      (OR OPEN (SMALLP FILE) (RLJFN JFN))))))))

(SETFILEINFO
  (LAMBDA (FILE ATTRIB VALUE)
    (* Changes the LENGTH or the BYTESIZE of a file, and gives T. The monitor keeps no other change, so for
       any other attribute the value is NIL.)
    (AND (MEMB ATTRIB '(LENGTH BYTESIZE))
         (IGEQ VALUE 0)
         (LET* ((OPEN (OPENP FILE)) (JFN (COND (OPEN (OPNJFN OPEN)) (T (\FILEJFN FILE 'OLD)))))
           (PROG1 (JSYS.DONE (COND ((EQ ATTRIB 'LENGTH) (\JSYS JS.CHFDB (XWD FB.SIZ JFN) -1 VALUE))
                                   (T (\JSYS JS.CHFDB (XWD FB.BYV JFN) (LLSH 77Q FB.BYTESHIFT)
                                             (LLSH VALUE FB.BYTESHIFT)))))
                  (OR OPEN (RLJFN JFN)))))))

(UNDELFILE
  (LAMBDA (FILE)
    (* NIL, which says that FILE could not be brought back: the monitor expunges a file as it deletes it.)
    NIL))
)
STOP
