(* Input from the terminal. The kernel calls \READTTYLINE when it has used up the line in \LINEBUF. A display
   gets the editor of lineedit.lsp. Any other terminal, a pipe among them, is treated as a printing one.
   \TERMSETTINGS is the property list of the current terminal table: see termtables.lsp.)

(GLOBALVARS \LINEBUF \LINEREADER \DISPLAY \TERMSETTINGS \SENTBYCLOSER \SAVEDLINE \SAVEDKEYS \OPENFILES \INPUT)
(GLOBALVARS \STUFFED)
(SPECVARS \DRIBBLE \LEFT \CURSOR \EDITTABLE)

(* How many of the keys that BKSYSBUF has typed are still to be read.)
(SETQ \STUFFED 0)

(* CONTROLS has the two words that tell the monitor how to print each control character.)
(SETQ \TERMSETTINGS
      '(CHARDELETE 127 DELETELINE 21 RETYPE 18 CTRLV 22 EOL 31 CONTROL NIL ECHOMODE T RAISE NIL ECHO T
        LINEDELETE "##
" 1STCHDEL "\" NTHCHDEL "" POSTCHDEL "\" EMPTYCHDEL "##
"))
(LISTPUT \TERMSETTINGS 'CONTROLS (CONS (XWD 11Q 701124Q) (XWD 50425Q 653400Q)))

(SETQ \SENTBYCLOSER (SETQ \SAVEDLINE (SETQ \SAVEDKEYS NIL)))

(DEFINEQ

(\TERM
  (LAMBDA (SETTING)
    (LISTGET \TERMSETTINGS SETTING)))

(\TTYMODES
  (LAMBDA (ECHO EDITING)
    (* Tell the monitor whether to echo, and how to print control characters. The editor needs a real escape.)
    (PROG ((MODE (LOGOR (JSYS.AC2 (\JSYS JS.RFMOD JFN.PRIIN)) TT.ECO)) (CONTROLS (\TERM 'CONTROLS)))
          (\JSYS JS.SFMOD JFN.PRIIN (COND (ECHO MODE) (T (LOGXOR MODE TT.ECO))))
          (\JSYS JS.SFCOC JFN.PRIOU (CAR CONTROLS)
                 (COND (EDITING (XWD 50425Q 453400Q)) (T (CDR CONTROLS)))))))

(\KEYSWAITING
  (LAMBDA NIL
    (NULL (JSYS.DONE (\JSYS JS.TESTSIBE JFN.PRIIN)))))

(\READKEY
  (LAMBDA (IMPATIENT)
    (* The code of the next key, which is EOL for a return. The return that follows a form which its closing
       parenthesis has already sent is dropped. With IMPATIENT, an interrupt gives NIL.)
    (PROG ((CODE (\KEY IMPATIENT)) (SENT \SENTBYCLOSER))
          (SETQ \SENTBYCLOSER NIL)
          (AND CODE (IGREATERP \STUFFED 0) (SETQ \STUFFED (SUB1 \STUFFED)))
          (RETURN (COND ((EQ CODE CH.LF) CH.EOL)
                        ((NEQ CODE CH.CR) CODE)
                        (T (\KEY) (COND (SENT (\READKEY IMPATIENT)) (T CH.EOL))))))))

(\PEEKKEY
  (LAMBDA NIL
    (* As \READKEY, but the key stays in the monitor's buffer. What stays of a return is its line feed.)
    (AND \DISPLAY (\TTYMODES NIL))
    (PROG1 (\READKEY) (\JSYS JS.BKJFN JFN.PRIIN))))

(\TYPEAHEADP
  (LAMBDA NIL
    (* True if a key waits, other than a return that \READKEY would drop.)
    (COND ((NOT (\KEYSWAITING)) NIL)
          ((NULL \SENTBYCLOSER) T)
          (T (SETQ \SENTBYCLOSER NIL)
             (\TTYMODES NIL)
             (COND ((EQ (\KEY) CH.CR) (\KEY) (\KEYSWAITING))
                   (T (\JSYS JS.BKJFN JFN.PRIIN) T))))))

(\READTTYLINE
  (LAMBDA (RDTBL DEPTH MODE)
    (* The next line. MODE has the flags of kernel/io/terminal.mac.)
    (PROG (CODES LINE)
          (AND (NEQ 0 (LOGAND MODE READING.PEEK)) (RETURN (\CODESTRING (LIST (\PEEKKEY)))))
          (SETQ CODES (COND ((AND \DISPLAY (\TERM 'ECHOMODE) (NOT (\UNBUFFERED CH.SPACE RDTBL DEPTH MODE)))
                             (\LINEEDIT RDTBL DEPTH MODE))
                            (T (\PRINTEDLINE RDTBL DEPTH MODE))))
          (AND (\TERM 'RAISE) (\RAISECODES CODES))
          (SETQ LINE (\CODESTRING CODES))
          (COND (\DRIBBLE (PRIN3 LINE (DRIBBLEFILE))
                          (AND \SENTBYCLOSER (TERPRI (DRIBBLEFILE)))))
          (RETURN LINE))))

(\RAISECODES
  (LAMBDA (CODES)
    (PROG NIL
      LP  (OR CODES (RETURN NIL))
          (AND (IGREATERP (CAR CODES) 96) (ILESSP (CAR CODES) 123)
               (RPLACA CODES (IDIFFERENCE (CAR CODES) 32)))
          (SETQ CODES (CDR CODES))
          (GO LP))))

(\UNBUFFERED
  (LAMBDA (CODE RDTBL DEPTH MODE)
    (* True if (CONTROL T) is in force, and this key completes what the program asked for.)
    (AND (\TERM 'CONTROL)
         (OR (NEQ 0 (LOGAND MODE READING.CHAR))
             (AND (EQ DEPTH 0) (EQ 0 (LOGAND MODE READING.STRING))
                  (NEQ 0 (LOGAND (ELT RDTBL (ADD1 CODE)) SY.STOPS)))))))

(\PRINTEDLINE
  (LAMBDA (RDTBL DEPTH MODE)
    (* The codes of a line from a printing terminal, where a deletion is shown as the terminal table says.)
    (PROG ((RAW (AND (\TERM 'CONTROL) (NEQ 0 (LOGAND MODE READING.CHAR)))) CODES CODE DELETING STUFFED)
          (\TTYMODES (\TERM 'ECHOMODE))
      LP  (SETQ STUFFED (IGREATERP \STUFFED 0))
          (SETQ CODE (\READKEY))
          (COND (RAW)
                ((OR (EQ CODE (\TERM 'CHARDELETE)) (EQ CODE 1) (EQ CODE 8))
                 (PRIN3 (\TERM (COND ((NULL CODES) 'EMPTYCHDEL) (DELETING 'NTHCHDEL) (T '1STCHDEL))) T)
                 (AND CODES (\TERM 'ECHO) (\BOUT T (CAR CODES)))
                 (SETQ DELETING CODES)
                 (SETQ CODES (CDR CODES))
                 (GO LP))
                ((PROGN (AND DELETING (PRIN3 (\TERM 'POSTCHDEL) T)) (SETQ DELETING NIL)))
                ((IGREATERP CODE 31))
                ((OR (EQ CODE (\TERM 'DELETELINE)) (EQ CODE 17))
                 (PRIN3 (\TERM 'LINEDELETE) T)
                 (SETQ CODES NIL)
                 (GO LP))
                ((EQ CODE 23)
                 (PRIN3 "\\" T)
                 (SETQ CODES (\WITHOUTWORD CODES RDTBL))
                 (GO LP))
                ((EQ CODE (\TERM 'RETYPE))
                 (TERPRI T)
                 (PRIN1 (\CODESTRING (REVERSE CODES)) T)
                 (GO LP))
                ((EQ CODE (\TERM 'CTRLV))
                 (SETQ CODES (CONS (\QUOTEDKEY) CODES))
                 (GO LP)))
          (SETQ CODES (CONS CODE CODES))
          (COND ((EQ CODE CH.EOL) (AND (\TERM 'ECHOMODE) (POSITION T 0)))
                ((OR (EQ CODE (\TERM 'EOL))
                     (\UNBUFFERED CODE RDTBL DEPTH MODE)
                     (NEQ 0 (LOGAND (ELT RDTBL (ADD1 CODE)) SY.IMMEDIATE))))
                ((AND STUFFED (\COMPLETESFORMP CODES RDTBL DEPTH MODE)) (TERPRI T))
                (T (GO LP)))
          (RETURN (DREVERSE CODES)))))

(\COMPLETESFORMP
  (LAMBDA (\LEFT \EDITTABLE DEPTH MODE)
    (* True if the newest of these codes closes the form that READ wants. No return need follow it then.)
    (PROG ((\CURSOR 0))
          (RETURN (AND (EQ 0 (LOGAND MODE (LOGOR READING.CHAR READING.ATOM)))
                       (MEMB (\EDITCLASS (CAR \LEFT)) '(SY.RPAREN SY.RBRACKET))
                       (CAR (\MATCHCLOSER DEPTH MODE)))))))

(\QUOTEDKEY
  (LAMBDA NIL
    (* After control-V, a letter stands for its control character.)
    (PROG ((CODE (\READKEY)))
          (RETURN (COND ((AND (IGREATERP CODE 63) (ILESSP CODE 127)) (LOGAND CODE 31)) (T CODE))))))

(\WORDCHARP
  (LAMBDA (CODE RDTBL)
    (AND CODE (OR (NOT (SMALLP CODE)) (EQ 0 (LOGAND (ELT RDTBL (ADD1 CODE)) SY.STOPS))))))

(\WITHOUTWORD
  (LAMBDA (CODES RDTBL)
    (* The tail of CODES after any spaces and then one atom or one break character.)
    (PROG NIL
      BLANK (COND ((EQ (CAR CODES) CH.SPACE) (SETQ CODES (CDR CODES)) (GO BLANK))
                  ((NOT (\WORDCHARP (CAR CODES) RDTBL)) (RETURN (CDR CODES))))
      WORD (COND ((\WORDCHARP (CAR CODES) RDTBL) (SETQ CODES (CDR CODES)) (GO WORD)))
          (RETURN CODES))))

(READP
  (LAMBDA (FILE FLG)
    (* True if input is waiting. A lone end of line counts only if FLG is true.)
    (SETQ FILE (OR FILE \INPUT))
    (COND ((EQ FILE T)
           (COND ((OR (NULL \LINEBUF) (EQ 0 (NCHARS \LINEBUF))) (\TYPEAHEADP))
                 (T (OR FLG (NEQ (CHCON1 \LINEBUF) CH.EOL) (IGREATERP (NCHARS \LINEBUF) 1)))))
          ((STRINGP FILE) (NEQ 0 (NCHARS FILE)))
          ((EOFP FILE) NIL)
          (T (OR FLG (NEQ (\BIN FILE T) CH.CR) (IGREATERP (GETEOFPTR FILE) (IPLUS (GETFILEPTR FILE) 2)))))))

(CLEARBUF
  (LAMBDA (FILE FLG)
    (* Throw away what has been typed. With FLG, it is kept for LINBUF and SYSBUF.)
    (PROG (KEYS)
          (OR (EQ (OR FILE \INPUT) T) (RETURN NIL))
          (COND ((AND FLG \DISPLAY (\TYPEAHEADP))
                 (\TTYMODES NIL)
                 (PROG NIL LP (COND ((\KEYSWAITING) (SETQ KEYS (CONS (\READKEY) KEYS)) (GO LP))))))
          (COND ((AND FLG (OR KEYS (AND \LINEBUF (NEQ 0 (NCHARS \LINEBUF)))))
                 (SETQ \SAVEDLINE (AND \LINEBUF (NEQ 0 (NCHARS \LINEBUF)) \LINEBUF))
                 (SETQ \SAVEDKEYS (AND KEYS (\CODESTRING (DREVERSE KEYS))))))
          (SETQ \LINEBUF NIL)
          (SETQ \STUFFED 0)
          (\JSYS JS.CFIBF JFN.PRIIN)
          (RETURN NIL))))

(DISPLAYTERMP
  (LAMBDA NIL
    (* True if the terminal is a display.)
    \DISPLAY))

(DRIBBLEFILE
  (LAMBDA NIL
    (* The name of the file that DRIBBLE is writing, or NIL.)
    (PROG ((REST \OPENFILES))
      LP  (COND ((NULL REST) (RETURN NIL))
                ((EQ (OPENFILE.STREAM (CAR REST)) \DRIBBLE) (RETURN (OPENFILE.NAME (CAR REST)))))
          (SETQ REST (CDR REST))
          (GO LP))))

(DRIBBLE
  (LAMBDA (FILENAME APPENDFLG THAWEDFLG)
    (* Copy all that is typed or printed on the terminal to a file; with no name, stop. The value is the
       previous such file, which is closed.)
    (PROG1 (\CLOSE (DRIBBLEFILE))
           (AND FILENAME
                (NEQ FILENAME T)
                (SETQ \DRIBBLE (OPENFILE.STREAM
                                 (ASSOC (OPENFILE FILENAME (COND (APPENDFLG 'APPEND) (T 'OUTPUT)))
                                        \OPENFILES)))))))
)
