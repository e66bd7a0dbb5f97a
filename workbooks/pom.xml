<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>halley</groupId>
    <artifactId>halley-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>halley-workbooks</artifactId>
  <description>What users do with a workbook: change it, refresh it, sweep it and read its status.</description>

  <dependencies>
    <dependency>
      <groupId>halley</groupId>
      <artifactId>halley-headless</artifactId>
    </dependency>
    <dependency>
      <groupId>halley</groupId>
      <artifactId>halley-functions</artifactId>
    </dependency>
    <dependency>
      <groupId>halley</groupId>
      <artifactId>halley-kernels</artifactId>
    </dependency>
    <dependency>
      <groupId>halley</groupId>
      <artifactId>halley-test-support</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
  </dependencies>
</project>
