<?xml version="1.0" encoding="UTF-8"?>
<!-- Other machines use the names *.dsk, *.cpr and *.sna too, so those have a low weight and the
     contents decide. A CDT is known only by its name: its contents are those of a Spectrum's TZX. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-amstrad-cpc-disc">
    <comment>Amstrad CPC disc image</comment>
    <icon name="fiftyway"/>
    <glob pattern="*.dsk" weight="40"/>
    <glob pattern="*.hfe" weight="40"/>
    <magic>
      <match type="string" offset="0" value="MV - CPC"/>
      <match type="string" offset="0" value="EXTENDED CPC DSK"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-amstrad-cpc-tape">
    <comment>Amstrad CPC tape image</comment>
    <icon name="fiftyway"/>
    <glob pattern="*.cdt"/>
  </mime-type>
  <mime-type type="application/x-amstrad-cpc-cartridge">
    <comment>Amstrad Plus or GX4000 cartridge</comment>
    <icon name="fiftyway"/>
    <glob pattern="*.cpr" weight="40"/>
    <magic>
      <match type="string" offset="0" value="RIFF">
        <match type="string" offset="8" value="AMS!"/>
        <match type="string" offset="8" value="Ams!"/>
      </match>
    </magic>
  </mime-type>
  <mime-type type="application/x-amstrad-cpc-snapshot">
    <comment>Amstrad CPC snapshot</comment>
    <icon name="fiftyway"/>
    <glob pattern="*.sna" weight="40"/>
    <magic>
      <match type="string" offset="0" value="MV - SNA"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-fiftyway-state">
    <comment>Fiftyway saved state</comment>
    <icon name="fiftyway"/>
    <glob pattern="*.fws"/>
    <magic>
      <match type="string" offset="0" value="Fiftyway state\032\n"/>
    </magic>
  </mime-type>
</mime-info>
