// Headings that rel-import takes for the fields that outages, logs and polls have in common.
#ifndef HISTORY_OUTAGE_SPELLINGS_H
#define HISTORY_OUTAGE_SPELLINGS_H

#define OUTAGE_ID_SPELLINGS                                                                        \
    "outage id,outage number,outage no,outage ref,event id,event number,event no,"                 \
    "incident id,incident number,incident no,incident ref,incident reference,"                     \
    "interruption id,ticket,ticket id,ticket number,fault id,fault number,reference"
#define OUTAGE_START_SPELLINGS                                                                     \
    "outage start,event start,interruption start,incident start,started,started at,"               \
    "start at,begin,began,off,out,power off,supply off,interrupted,interrupted at,"                \
    "interruption,outage,from,de energized,de energization,de energised,"                          \
    "fault start,event began,outage began,outage begin,inicio,beginn,debut"
#define CUSTOMERS_OUT_SPELLINGS                                                                    \
    "customers out,num cust,num cust out,clientes afectados,nombre de clients,betroffene "         \
    "kunden,customers affected,customers interrupted,customers impacted,"                          \
    "customers off,affected customers,interrupted customers,impacted customers,"                   \
    "customer count,customers count,number of customers,number customers,"                         \
    "no of customers,no customers,num customers,n customers,total customers,"                      \
    "number of customers affected,number of customers interrupted,"                                \
    "no of customers affected,total customers affected,total customers impacted,"                  \
    "total customers interrupted,total customers out,cust,custs,cust out,"                         \
    "cust affected,custs affected,cust count,ci,consumers,consumers affected,icps,"                \
    "icps affected,number of icps,number of unique icps,meters affected,meters out,"               \
    "premises affected,clientes,kunden,clients"
#define FEEDER_SPELLINGS                                                                           \
    "feeder id,feeder name,feeder number,feeder no,feeder code,circuit,circuit id,circuit name,"   \
    "circuit number,circuit no,ckt"

#endif
