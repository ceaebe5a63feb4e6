(* Searching and copying the bytes of a file.)

(DEFINEQ

(FILEPOS
  (LAMBDA (X FILE START END SKIP TAIL CASEARRAY)
    (* Search FILE for the characters of X, from START to END. SKIP matches any character. The value, and the
       new file pointer, is where the match begins or, with TAIL, ends. If there is none, the pointer is as it
       was. Characters match if CASEARRAY takes them to the same code.)
    (PROG ((PATTERN (MAPCONC (CHCON X)
                             (FUNCTION (LAMBDA (CODE)
                                         (COND ((EQ CODE CH.EOL) (LIST CH.CR CH.LF)) (T (LIST CODE)))))))
           (HERE (GETFILEPTR FILE))
           AT WINDOW CODE)
          (SETQ FILE (\OPENNAME (OR FILE (INPUT)) ACCESS.READ))
          (OR PATTERN (RETURN NIL))
          (SETQ PATTERN (MAPCAR PATTERN (FUNCTION (LAMBDA (CODE)
                                                    (COND ((AND SKIP (EQ CODE (CHCON1 SKIP))) T)
                                                          (CASEARRAY (GETCASEARRAY CASEARRAY CODE))
                                                          (T CODE))))))
          (SETFILEPTR FILE (SETQ AT (OR START HERE)))
          (* WINDOW is a ring of the last bytes read, from the oldest.)
          (SETQ WINDOW (MAPCAR PATTERN (FUNCTION NILL)))
          (NCONC WINDOW WINDOW)
      LP  (COND ((OR (AND END (NOT (ILESSP AT END))) (NULL (SETQ CODE (\BIN FILE))))
                 (SETFILEPTR FILE HERE)
                 (RETURN NIL)))
          (SETQ AT (ADD1 AT))
          (SETQ WINDOW (CDR (RPLACA WINDOW (COND (CASEARRAY (GETCASEARRAY CASEARRAY CODE)) (T CODE)))))
          (OR (\WINDOWMATCHP PATTERN WINDOW) (GO LP))
          (RETURN (SETFILEPTR FILE (COND (TAIL AT) (T (IDIFFERENCE AT (LENGTH PATTERN)))))))))

(\WINDOWMATCHP
  (LAMBDA (PATTERN WINDOW)
    (PROG NIL
      LP  (COND ((NULL PATTERN) (RETURN T))
                ((AND (CAR WINDOW) (OR (EQ (CAR PATTERN) (CAR WINDOW)) (EQ (CAR PATTERN) T)))
                 (SETQ PATTERN (CDR PATTERN))
                 (SETQ WINDOW (CDR WINDOW))
                 (GO LP))))))

(FFILEPOS
  (LAMBDA (X FILE START END SKIP TAIL CASEARRAY)
    (* The same as FILEPOS.)
    (FILEPOS X FILE START END SKIP TAIL CASEARRAY)))

(COPYBYTES
  (LAMBDA (SRCFIL DSTFIL START END)
    (* Copy the bytes of SRCFIL from START up to END. With START alone, copy that many from the file pointer;
       with neither, all the rest.)
    (PROG ((COUNT (COND (END (IDIFFERENCE (COND ((EQ END -1) (GETEOFPTR SRCFIL)) (T END)) START)) (T START)))
           BYTE)
          (SETQ SRCFIL (\OPENNAME (OR SRCFIL (INPUT)) ACCESS.READ))
          (SETQ DSTFIL (\OPENNAME (OR DSTFIL (OUTPUT)) ACCESS.WRITE))
          (AND END (MINUSP COUNT) (ERROR "END BEFORE START IN COPYBYTES" (LIST START END)))
          (AND END (SETFILEPTR SRCFIL START))
      LP  (COND ((AND COUNT (MINUSP (SETQ COUNT (SUB1 COUNT)))) (RETURN T))
                ((SETQ BYTE (\BIN SRCFIL)) (\BOUT DSTFIL BYTE))
                (COUNT (READC SRCFIL))
                (T (RETURN T)))
          (GO LP))))
)

(PUTD 'COPYCHARS (GETD 'COPYBYTES))
STOP
